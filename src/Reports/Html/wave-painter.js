// Paints one view of a waveform as SVG. The types Wave, Row and View are in wave.js, and the colours in page.css.
"use strict";

// The digits of a row's levels.
const LOW = "0";
const RELEASED = "1";
const DRIVEN_HIGH = "2";

// From the top, a figure has the time axis, the tokens, the rows and the violation's label. Sizes are in pixels.
const TICK_LABEL_Y = 11;
const GRID_TOP = 20;
const TOKEN_TOP = 24;
const TOKEN_HEIGHT = 22;
const MARK_TOP = TOKEN_TOP + TOKEN_HEIGHT + 6;
const LINE_HEIGHT = 26;
const DRIVE_HEIGHT = 9;
const ROW_GAP = 8;
const FOOTER_HEIGHT = 28;

// From the left, it has the names of the rows, the plot and a small margin.
const LINE_NAME_X = 10;
const DEVICE_NAME_X = 18;
const PLOT_LEFT = 76;
const RIGHT_MARGIN = 12;
const NARROWEST_PLOT = 60;

// A browser draws huge coordinates badly, so whatever is out of view is drawn at most this far beyond the plot.
const LEFT_OVERSHOOT = 20;
const RIGHT_OVERSHOOT = 100;

const LETTER_WIDTH = 7.3;
const NARROWEST_TOKEN = 2;
const LEAST_TICK_SPACING = 110;
const TICK_LABEL_ROOM = 24;
const MOST_TICKS = 40;

const NANOSECONDS = { name: "ns", nanoseconds: 1 };
const LARGER_UNITS = [
    { name: "s", nanoseconds: 1e9 },
    { name: "ms", nanoseconds: 1e6 },
    { name: "µs", nanoseconds: 1e3 },
];

/**
 * If the bounds cross, the least wins.
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
function clamp(value, least, most) {
    return Math.max(least, Math.min(value, most));
}

/**
 * Finds the sample that is in force at an instant, by bisection.
 * @param {number[]} times
 * @param {number} time
 */
function sampleIndexAt(times, time) {
    let low = 0;
    let high = times.length - 1;
    while (low < high) {
        const middle = Math.ceil((low + high) / 2);
        if (times[middle] <= time) {
            low = middle;
        } else {
            high = middle - 1;
        }
    }
    return low;
}

/**
 * The least of 1, 2, 5, 10, 20, 50 and so on that is no less than a value.
 * @param {number} value
 */
function roundNumberAbove(value) {
    const decade = 10 ** Math.floor(Math.log10(value));
    return [1, 2, 5, 10].map(lead => lead * decade).find(round => round >= value);
}

/**
 * The unit in which to label an axis.
 * @param {Wave} wave
 * @param {number} latest The last time on the axis.
 */
function axisUnit(wave, latest) {
    if (wave.unit) {
        return { name: `${wave.unit}s`, nanoseconds: 1 };
    }
    return LARGER_UNITS.find(unit => latest >= unit.nanoseconds) ?? NANOSECONDS;
}

/**
 * @param {number} time
 * @param {{name: string, nanoseconds: number}} unit
 */
function formatTime(time, unit) {
    // Twelve digits are enough for any tick, and drop the noise of floating point.
    const rounded = Number((time / unit.nanoseconds).toPrecision(12));
    return `${rounded} ${unit.name}`;
}

/**
 * @param {Element} parent
 * @param {string} tag
 * @param {Object<string, string|number>} attributes
 */
function addSvgElement(parent, tag, attributes) {
    const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) {
        element.setAttribute(name, String(value));
    }
    parent.append(element);
    return element;
}

/** @param {SVGElement} svg */
function plotWidthOf(svg) {
    return Math.max(NARROWEST_PLOT, svg.clientWidth - PLOT_LEFT - RIGHT_MARGIN);
}

/**
 * Stacks the rows under the tokens, with a wider gap before each line than before a device's drive.
 * @param {Row[]} rows
 * @returns {{row: Row, top: number, height: number}[]}
 */
function stackRows(rows) {
    const stacked = [];
    let bottom = TOKEN_TOP + TOKEN_HEIGHT;
    for (const row of rows) {
        const top = bottom + (row.line ? 2 * ROW_GAP : ROW_GAP);
        const height = row.line ? LINE_HEIGHT : DRIVE_HEIGHT;
        stacked.push({ row, top, height });
        bottom = top + height;
    }
    return stacked;
}

/** Paints one view of a wave. A new painter is made whenever the view or the figure's width changes. */
class WavePainter {
    /**
     * @param {SVGElement} svg
     * @param {Wave} wave
     * @param {View} view
     */
    constructor(svg, wave, view) {
        this.svg = svg;
        this.wave = wave;
        this.view = view;
        this.viewEnd = view.from + view.length;
        this.stackedRows = stackRows(wave.rows);

        const last = this.stackedRows.at(-1);
        this.plotBottom = last.top + last.height + ROW_GAP;

        // The height comes first, because it may bring a scroll bar that takes from the width.
        svg.setAttribute("height", String(this.plotBottom + FOOTER_HEIGHT));
        this.plotWidth = plotWidthOf(svg);
        this.plotRight = PLOT_LEFT + this.plotWidth;
    }

    /** What is painted later covers what was painted before. */
    paint() {
        this.svg.replaceChildren();
        this.paintAxis();
        this.paintMark();
        this.paintTokens();
        for (const { row, top } of this.stackedRows) {
            if (row.line) {
                this.paintLine(row, top);
            } else {
                this.paintDrive(row, top);
            }
        }
        this.paintNames();
    }

    paintAxis() {
        // A capture with no times is counted in whole units.
        const finestStep = this.wave.unit ? 1 : 0;
        const step = roundNumberAbove(Math.max(finestStep, this.view.length * LEAST_TICK_SPACING / this.plotWidth));
        const unit = axisUnit(this.wave, this.viewEnd);
        const firstTick = Math.ceil(this.view.from / step);
        for (let count = 0; count < MOST_TICKS; count++) {
            const time = (firstTick + count) * step;
            if (time > this.viewEnd) {
                break;
            }
            const x = this.xOf(time);
            this.addShape("line", { class: "grid", x1: x, x2: x, y1: GRID_TOP, y2: this.plotBottom });
            if (x < this.plotRight - TICK_LABEL_ROOM) {
                this.addText("tick", x, TICK_LABEL_Y, formatTime(time, unit));
            }
        }
    }

    /** Shades the violation, and labels it underneath. The label stays in the figure when the shading does not. */
    paintMark() {
        const [from, to] = this.wave.mark;
        const left = this.xOf(from);
        const right = this.xOf(to);
        const width = Math.max(1, right - left);
        this.addShape("rect", { class: "mark", x: left, width, y: MARK_TOP, height: this.plotBottom - MARK_TOP });

        const label = this.markLabel();
        const halfLabel = (label.length * LETTER_WIDTH + RIGHT_MARGIN) / 2;
        const x = clamp((left + right) / 2, halfLabel, this.plotRight + RIGHT_MARGIN - halfLabel);
        this.addText("mark", x, this.plotBottom + FOOTER_HEIGHT / 2, label);
    }

    /** If the violation is out of view, an arrow points the way to it. */
    markLabel() {
        const [from, to, label] = this.wave.mark;
        if (to < this.view.from) {
            return `◀ ${label}`;
        }
        return from > this.viewEnd ? `${label} ▶` : label;
    }

    /** A condition is only its letters, and is left out if it would overlap the last one. Others are boxes. */
    paintTokens() {
        let lastConditionEnd = -Infinity;
        for (const [from, to, text, kind] of this.wave.tokens) {
            const left = Math.max(PLOT_LEFT, this.xOf(from));
            const width = Math.min(this.plotRight, this.xOf(to)) - left;
            if (kind !== "condition") {
                this.paintTokenBox(text, kind, left, width);
                continue;
            }
            const isInView = width >= 0;
            if (isInView && left >= lastConditionEnd) {
                this.addText(kind, left, TOKEN_TOP + TOKEN_HEIGHT / 2, text);
                lastConditionEnd = left + "Sr".length * LETTER_WIDTH;
            }
        }
    }

    /**
     * @param {string} text It is left out if it does not fit.
     * @param {string} kind
     * @param {number} left
     * @param {number} width
     */
    paintTokenBox(text, kind, left, width) {
        if (width < NARROWEST_TOKEN) {
            return;
        }
        this.addShape("rect", { class: `token ${kind}`, x: left, width, y: TOKEN_TOP, height: TOKEN_HEIGHT, rx: 3 });
        if (width > text.length * LETTER_WIDTH) {
            this.addText(kind, left + width / 2, TOKEN_TOP + TOKEN_HEIGHT / 2, text);
        }
    }

    /**
     * Draws SCL or SDA as one path that steps between high and low.
     * @param {Row} row
     * @param {number} top
     */
    paintLine(row, top) {
        const levels = this.runsInView(row).map(run => {
            const y = run.level === RELEASED ? top : top + LINE_HEIGHT;
            return `${run.left.toFixed(1)} ${y}H${run.right.toFixed(1)}`;
        });
        this.addShape("path", { class: "line", d: `M${levels.join("L")}` });
    }

    /**
     * Draws a device's drive as a dotted line, with a bar wherever it pulls low or drives high.
     * @param {Row} row
     * @param {number} top
     */
    paintDrive(row, top) {
        const y = top + DRIVE_HEIGHT / 2;
        this.addShape("line", { class: "idle", x1: PLOT_LEFT, x2: this.xOf(this.wave.end), y1: y, y2: y });

        const runs = this.runsInView(row);
        this.paintBars("low", runs.filter(run => run.level === LOW), top);
        this.paintBars("high", runs.filter(run => run.level === DRIVEN_HIGH), top);
    }

    /**
     * @param {string} cssClass
     * @param {{left: number, right: number}[]} runs Each is at least a pixel wide, so that a spike shows.
     * @param {number} top
     */
    paintBars(cssClass, runs, top) {
        const outlines = runs.map(run => {
            const left = run.left.toFixed(1);
            const width = Math.max(1, run.right - run.left).toFixed(1);
            return `M${left} ${top}h${width}v${DRIVE_HEIGHT}H${left}Z`;
        });
        this.addShape("path", { class: cssClass, d: outlines.join("") });
    }

    /** The names stand on a panel, which hides whatever overshoots the plot on the left. */
    paintNames() {
        const bleed = 2;
        const panelHeight = this.plotBottom - GRID_TOP + bleed;
        this.addShape("rect", { class: "margin", y: GRID_TOP, width: PLOT_LEFT - bleed, height: panelHeight });
        for (const { row, top, height } of this.stackedRows) {
            const y = top + height / 2;
            if (row.line) {
                this.addText("name", LINE_NAME_X, y, row.name);
            } else {
                this.addText("device", DEVICE_NAME_X, y, row.name);
            }
        }
    }

    /**
     * Joins the samples in view into runs of one level. There is always at least one.
     * @param {Row} row
     * @returns {{level: string, left: number, right: number}[]}
     */
    runsInView(row) {
        const { times, end } = this.wave;
        const first = sampleIndexAt(times, this.view.from);
        const last = sampleIndexAt(times, this.viewEnd);
        const runs = [];
        let runStart = first;
        for (let next = first + 1; next <= last + 1; next++) {
            const level = row.levels[runStart];
            if (next > last || row.levels[next] !== level) {
                runs.push({ level, left: this.xOf(times[runStart]), right: this.xOf(times[next] ?? end) });
                runStart = next;
            }
        }
        return runs;
    }

    /** @param {number} time */
    xOf(time) {
        const inPlot = (time - this.view.from) / this.view.length * this.plotWidth;
        return PLOT_LEFT + clamp(inPlot, -LEFT_OVERSHOOT, this.plotWidth + RIGHT_OVERSHOOT);
    }

    /**
     * @param {string} tag
     * @param {Object<string, string|number>} attributes
     */
    addShape(tag, attributes) {
        addSvgElement(this.svg, tag, attributes);
    }

    /**
     * @param {string} cssClass
     * @param {number} x
     * @param {number} y
     * @param {string} text
     */
    addText(cssClass, x, y, text) {
        const element = addSvgElement(this.svg, "text", { class: cssClass, x, y });
        element.textContent = text;
    }
}
