// Makes each waveform figure of the report interactive. The painting itself is in wave-painter.js.
"use strict";

/**
 * The data of one figure, as WaveData.cs writes it. Times are in nanoseconds from the start of the figure.
 * @typedef {Object} Wave
 * @property {?string} origin What time 0 stands for, unless it is the start of a simulation.
 * @property {?string} unit What a capture with no times is counted in, such as "sample".
 * @property {number} end When the figure ends.
 * @property {number[]} times When each sample begins.
 * @property {Row[]} rows
 * @property {[from: number, to: number, text: string, kind: string][]} tokens The conditions, bytes and bits.
 * @property {[from: number, to: number, label: string]} mark The violation.
 */

/**
 * @typedef {Object} Row
 * @property {string} name
 * @property {boolean} line True for SCL or SDA itself, and false for one device's drive of it.
 * @property {string} levels A digit for each sample: LOW, RELEASED or DRIVEN_HIGH.
 */

/**
 * The part of a wave that is shown.
 * @typedef {{from: number, length: number}} View
 */

/** In nanoseconds. */
const SHORTEST_VIEW = 0.01;

// Each zoom multiplies the length of the view.
const ZOOM_IN = 0.5;
const ZOOM_OUT = 2;
const WHEEL_ZOOM_IN = 0.8;
const WHEEL_ZOOM_OUT = 1.25;
const KEY_ZOOMS = { "+": ZOOM_IN, "=": ZOOM_IN, "-": ZOOM_OUT };

/** How far each key pans, as a share of the view. */
const KEY_PANS = { ArrowLeft: -0.2, ArrowRight: 0.2 };

/**
 * A usual time between two samples near an instant. It is a little above the median, so a long wait does not sway it.
 * @param {number[]} times
 * @param {number} time
 * @returns {number|undefined} Undefined if there is only one sample.
 */
function usualStep(times, time) {
    const samplesBefore = 70;
    const samplesAfter = 40;
    const quantile = 0.7;

    const index = sampleIndexAt(times, time);
    const nearby = times.slice(Math.max(0, index - samplesBefore), index + samplesAfter);
    const steps = nearby.slice(1).map((later, earlierIndex) => later - nearby[earlierIndex]);
    steps.sort((one, other) => one - other);
    return steps[Math.floor(steps.length * quantile)];
}

/**
 * The view that a figure opens with: the violation, and about three bytes around it.
 * @param {Wave} wave
 * @returns {View}
 */
function openingView(wave) {
    const stepsBefore = 50;
    const [from, to] = wave.mark;
    const step = usualStep(wave.times, from);
    const usualLeadIn = step ? step * stepsBefore : wave.end;

    // A long violation, such as a stretch, gets room in proportion.
    const leadIn = Math.max(usualLeadIn, (to - from) / 8);
    const leadOut = leadIn * 0.7;

    // Only a little is shown of the idle bus before the first edge.
    const firstEdge = wave.times[1] ?? 0;
    const idleShown = leadIn / 12;

    const start = Math.min(from, Math.max(0, from - leadIn, firstEdge - idleShown));
    const end = Math.min(wave.end, to + leadOut);
    return { from: start, length: end - start };
}

/**
 * The view that has the violation as its middle third.
 * @param {Wave} wave
 * @param {View} current
 * @returns {View}
 */
function violationView(wave, current) {
    const [from, to] = wave.mark;
    const margin = to === from ? marginAroundInstant(wave.times, from, current) : to - from;
    return { from: from - margin, length: to - from + 2 * margin };
}

/**
 * A violation with no length gets a few samples on each side, or less if the view is that close already.
 * @param {number[]} times
 * @param {number} instant
 * @param {View} current
 */
function marginAroundInstant(times, instant, current) {
    const samplesBefore = 4;
    const widest = current.length / 6;
    const earlier = times[Math.max(0, sampleIndexAt(times, instant) - samplesBefore)];
    return earlier === instant ? widest : Math.min(instant - earlier, widest);
}

/**
 * @param {View} view
 * @param {number} factor
 * @param {number} anchor The place that stays still, from 0 at the left of the view to 1 at its right.
 * @returns {View}
 */
function zoomedView(view, factor, anchor) {
    const length = Math.max(SHORTEST_VIEW, view.length * factor);
    return { from: view.from + anchor * (view.length - length), length };
}

/**
 * The nearest view that lies within the wave.
 * @param {Wave} wave
 * @param {View} view
 * @returns {View}
 */
function boundedView(wave, view) {
    const length = clamp(view.length, SHORTEST_VIEW, wave.end);
    return { from: clamp(view.from, 0, wave.end - length), length };
}

/**
 * The words beside a figure's buttons.
 * @param {Wave} wave
 */
function hintsFor(wave) {
    const hints = [];
    if (wave.origin) {
        hints.push(`0 is ${wave.origin}.`);
    }
    if (wave.rows.some(row => !row.line)) {
        const isAnyDrivenHigh = wave.rows.some(row => row.levels.includes(DRIVEN_HIGH));
        hints.push(isAnyDrivenHigh ? "Blue pulls low, amber drives high." : "Blue pulls low.");
    }
    hints.push("Drag to pan. Click, then scroll, to zoom.");
    return hints.join(" ");
}

/** One figure. It holds the view, and changes it in answer to the buttons, the mouse and the keys. */
class WaveViewer {
    /** @type {View} */
    view;

    /** @type {?number} The instant that is held under the pointer, during a drag. */
    grabbedTime = null;

    /** @param {HTMLElement} figure Its first child holds the data. */
    constructor(figure) {
        /** @type {Wave} */
        this.wave = JSON.parse(figure.firstElementChild.textContent);

        const [, , label] = this.wave.mark;
        this.svg = addSvgElement(figure, "svg", { tabindex: 0, role: "img", "aria-label": `Waveform: ${label}` });
        figure.append(this.createCaption());
        this.listen();
        this.show(openingView(this.wave));

        const resizeObserver = new ResizeObserver(() => requestAnimationFrame(() => this.paint()));
        resizeObserver.observe(figure);
    }

    createCaption() {
        const hints = document.createElement("span");
        hints.textContent = hintsFor(this.wave);

        const caption = document.createElement("figcaption");
        caption.append(
            createButton("Zoom in", () => this.zoom(ZOOM_IN)),
            createButton("Zoom out", () => this.zoom(ZOOM_OUT)),
            createButton("Violation", () => this.show(violationView(this.wave, this.view))),
            createButton("All", () => this.show({ from: 0, length: this.wave.end })),
            hints,
        );
        return caption;
    }

    listen() {
        this.svg.addEventListener("wheel", event => this.onWheel(event), { passive: false });
        this.svg.addEventListener("pointerdown", event => this.beginDrag(event));
        this.svg.addEventListener("pointermove", event => this.continueDrag(event));
        this.svg.addEventListener("lostpointercapture", () => this.endDrag());
        this.svg.addEventListener("keydown", event => this.onKey(event));
    }

    /** @param {WheelEvent} event */
    onWheel(event) {
        // Until the figure has been clicked, the wheel is left to scroll the page.
        if (document.activeElement !== this.svg && !event.ctrlKey) {
            return;
        }
        event.preventDefault();
        if (event.deltaY !== 0) {
            const factor = event.deltaY < 0 ? WHEEL_ZOOM_IN : WHEEL_ZOOM_OUT;
            this.show(zoomedView(this.view, factor, this.pointerPlace(event)));
        }
    }

    /** @param {PointerEvent} event */
    beginDrag(event) {
        this.grabbedTime = this.view.from + this.pointerPlace(event) * this.view.length;
        this.svg.setPointerCapture(event.pointerId);
    }

    /** @param {PointerEvent} event */
    continueDrag(event) {
        if (this.grabbedTime !== null) {
            this.panTo(this.grabbedTime - this.pointerPlace(event) * this.view.length);
        }
    }

    endDrag() {
        this.grabbedTime = null;
    }

    /** @param {KeyboardEvent} event */
    onKey(event) {
        const pan = KEY_PANS[event.key];
        const factor = KEY_ZOOMS[event.key];

        // With Ctrl, the zoom keys are the browser's own.
        if (pan) {
            this.panTo(this.view.from + pan * this.view.length);
        } else if (factor && !event.ctrlKey) {
            this.zoom(factor);
        }
    }

    /**
     * @param {MouseEvent} event
     * @returns {number} From 0 at the left of the view to 1 at its right.
     */
    pointerPlace(event) {
        const fromPlotEdge = event.clientX - this.svg.getBoundingClientRect().left - PLOT_LEFT;
        return fromPlotEdge / plotWidthOf(this.svg);
    }

    /** @param {number} from */
    panTo(from) {
        this.show({ from, length: this.view.length });
    }

    /**
     * Zooms about the violation if it is in view, and otherwise about the middle.
     * @param {number} factor
     */
    zoom(factor) {
        const [from, to] = this.wave.mark;
        const violationPlace = ((from + to) / 2 - this.view.from) / this.view.length;
        const isInView = violationPlace > 0 && violationPlace < 1;
        this.show(zoomedView(this.view, factor, isInView ? violationPlace : 0.5));
    }

    /** @param {View} view */
    show(view) {
        this.view = boundedView(this.wave, view);

        // The browser tests read the view from these.
        this.svg.dataset.from = String(this.view.from);
        this.svg.dataset.length = String(this.view.length);
        this.paint();
    }

    paint() {
        new WavePainter(this.svg, this.wave, this.view).paint();
    }
}

/**
 * @param {string} text
 * @param {() => void} onClick
 */
function createButton(text, onClick) {
    const button = document.createElement("button");
    button.textContent = text;
    button.addEventListener("click", onClick);
    return button;
}

for (const figure of document.querySelectorAll("figure.wave")) {
    new WaveViewer(figure);
}
