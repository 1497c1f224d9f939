"use strict";

const MARGIN = 76, TOP = 24, TOKEN = 22, LINE = 26, DRIVE = 9, GAP = 8, LETTER = 7.3;

/**
 * @typedef {{name: string, line: boolean, levels: string}} Row Each level is 0 for low, 1 for released or 2 for driven high.
 * @typedef {{origin: ?string, unit: ?string, end: number, times: number[], rows: Row[], tokens: [number, number, string, string][], mark: [number, number, string]}} Wave
 */

/** @param {Element} parent @param {string} tag @param {Object<string, string|number>} attributes @param {string} [text] */
function draw(parent, tag, attributes, text) {
    const element = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
    for (const [name, value] of Object.entries(attributes))
        element.setAttribute(name, String(value));
    element.textContent = text ?? "";
}

/** @param {number[]} times @param {number} time @returns {number} The sample in force. */
function indexAt(times, time) {
    let low = 0, high = times.length - 1;
    while (low < high) {
        const middle = (low + high + 1) >> 1;
        [low, high] = times[middle] <= time ? [middle, high] : [low, middle - 1];
    }
    return low;
}

/** @param {number} time @param {number} size Chooses the unit. @param {?string} unit That of a capture with no times. */
function show(time, size, unit) {
    const [scale, name] = unit ? [1, unit + "s"] : size >= 1e9 ? [1e9, "s"] : size >= 1e6 ? [1e6, "ms"] : size >= 1e3 ? [1e3, "µs"] : [1, "ns"];
    return `${Number((time / scale).toPrecision(12))} ${name}`;
}

class Viewer {
    /** @param {HTMLElement} figure */
    constructor(figure) {
        /** @type {Wave} */
        this.wave = JSON.parse(figure.firstElementChild.textContent);
        this.svg = figure.appendChild(document.createElementNS("http://www.w3.org/2000/svg", "svg"));
        this.svg.setAttribute("tabindex", "0");
        this.svg.setAttribute("role", "img");
        this.svg.setAttribute("aria-label", `Waveform: ${this.wave.mark[2]}`);
        [this.from, this.length] = [0, this.wave.end];
        this.addCaption(figure);
        this.listen();
        this.showContext();
        new ResizeObserver(() => requestAnimationFrame(() => this.paint())).observe(figure);
    }

    get room() { return Math.max(60, this.svg.clientWidth - MARGIN - 12); }

    /** @param {number} time */
    x(time) { return Math.max(-20, Math.min(this.room + 100, (time - this.from) / this.length * this.room)) + MARGIN; }

    /** @param {HTMLElement} figure */
    addCaption(figure) {
        const caption = figure.appendChild(document.createElement("figcaption"));
        const actions = { "Zoom in": () => this.zoom(0.5), "Zoom out": () => this.zoom(2), "Violation": () => this.showMark(), "All": () => this.view(0, this.wave.end) };
        for (const [textContent, onclick] of Object.entries(actions))
            caption.append(Object.assign(document.createElement("button"), { textContent, onclick }));
        const hints = [
            this.wave.origin && `0 is ${this.wave.origin}.`,
            this.wave.rows.length > 2 && `Blue pulls low${this.wave.rows.some(row => row.levels.includes("2")) ? ", amber drives high" : ""}.`,
            "Drag to pan. Click, then scroll, to zoom.",
        ];
        caption.append(Object.assign(document.createElement("span"), { textContent: hints.filter(Boolean).join(" ") }));
    }

    listen() {
        const svg = this.svg, share = event => (event.clientX - svg.getBoundingClientRect().left - MARGIN) / this.room;
        let grabbed = null;
        // Until it is chosen, the wheel is left to scroll the page.
        svg.addEventListener("wheel", event => {
            if (document.activeElement !== svg && !event.ctrlKey)
                return;
            event.preventDefault();
            this.zoom(event.deltaY < 0 ? 0.8 : event.deltaY > 0 ? 1.25 : 1, share(event));
        }, { passive: false });
        svg.addEventListener("pointerdown", event => {
            grabbed = this.from + share(event) * this.length;
            svg.setPointerCapture(event.pointerId);
        });
        svg.addEventListener("pointermove", event => grabbed !== null && this.view(grabbed - share(event) * this.length, this.length));
        svg.addEventListener("lostpointercapture", () => grabbed = null);
        svg.addEventListener("keydown", event => {
            const pan = { ArrowLeft: -0.2, ArrowRight: 0.2 }[event.key], factor = { "+": 0.5, "=": 0.5, "-": 2 }[event.key];
            if (pan)
                this.view(this.from + pan * this.length, this.length);
            else if (factor && !event.ctrlKey)
                this.zoom(factor);
        });
    }

    /** About three bytes, leaving out any long wait that is not the violation. */
    showContext() {
        const { times, mark: [from, to], end } = this.wave, at = indexAt(times, from);
        const near = times.slice(Math.max(0, at - 70), at + 40), steps = near.slice(1).map((time, i) => time - near[i]).sort((a, b) => a - b);
        const reach = Math.max(steps[Math.floor(steps.length * 0.7)] * 50 || end, (to - from) / 8);
        const first = Math.max(0, from - reach, (times[1] ?? 0) - reach / 12);
        this.view(Math.min(first, from), Math.min(end, to + reach * 0.7) - Math.min(first, from));
    }

    showMark() {
        const { times, mark: [from, to] } = this.wave, at = indexAt(times, from);
        const reach = to - from || Math.min(from - times[Math.max(0, at - 4)], this.length / 6) || this.length / 6;
        this.view(from - reach, to - from + 2 * reach);
    }

    /** @param {number} factor @param {number} [share] The place that stays still. It is the violation, if that is in view. */
    zoom(factor, share) {
        const marked = ((this.wave.mark[0] + this.wave.mark[1]) / 2 - this.from) / this.length, length = Math.max(0.01, this.length * factor);
        this.view(this.from + (share ?? (marked > 0 && marked < 1 ? marked : 0.5)) * (this.length - length), length);
    }

    /** @param {number} from @param {number} length */
    view(from, length) {
        this.length = Math.max(0.01, Math.min(length, this.wave.end));
        this.from = Math.max(0, Math.min(from, this.wave.end - this.length));
        Object.assign(this.svg.dataset, { from: this.from, length: this.length });
        this.paint();
    }

    paint() {
        const svg = this.svg, tops = [];
        let bottom = TOP + TOKEN;
        for (const row of this.wave.rows) {
            tops.push(bottom += row.line ? GAP * 2 : GAP);
            bottom += row.line ? LINE : DRIVE;
        }
        svg.replaceChildren();
        svg.setAttribute("height", String(bottom + 36));
        this.paintAxis(bottom + GAP);
        this.paintMark(bottom + GAP);
        this.paintTokens();
        this.wave.rows.forEach((row, i) => this.paintRow(row, tops[i]));
        draw(svg, "rect", { class: "margin", y: TOP - 4, width: MARGIN - 2, height: bottom + GAP - TOP + 6 });
        this.wave.rows.forEach((row, i) => draw(svg, "text", { class: row.line ? "name" : "device", x: row.line ? 10 : 18, y: tops[i] + (row.line ? LINE : DRIVE) / 2 }, row.name));
    }

    /** @param {number} bottom */
    paintAxis(bottom) {
        const rough = Math.max(this.wave.unit ? 1 : 0, this.length * 110 / this.room), decade = 10 ** Math.floor(Math.log10(rough));
        const step = decade * [1, 2, 5, 10].find(lead => lead * decade >= rough);
        for (let n = Math.ceil(this.from / step), left = 40; n * step <= this.from + this.length && left-- > 0; n++) {
            const x = this.x(n * step);
            draw(this.svg, "line", { class: "grid", x1: x, x2: x, y1: TOP - 4, y2: bottom });
            if (x < this.room + MARGIN - 24)
                draw(this.svg, "text", { class: "tick", x, y: 11 }, show(n * step, this.from + this.length, this.wave.unit));
        }
    }

    /** @param {number} bottom */
    paintMark(bottom) {
        const [from, to, label] = this.wave.mark, left = this.x(from), right = this.x(to);
        const text = to < this.from ? `◀ ${label}` : from > this.from + this.length ? `${label} ▶` : label, half = text.length * LETTER / 2 + 6;
        draw(this.svg, "rect", { class: "mark", x: left, width: Math.max(1, right - left), y: TOP + TOKEN + 6, height: bottom - TOP - TOKEN - 6 });
        draw(this.svg, "text", { class: "mark", x: Math.max(half, Math.min(this.room + MARGIN + 12 - half, (left + right) / 2)), y: bottom + 14 }, text);
    }

    paintTokens() {
        let clearFrom = -Infinity;
        for (const [from, to, text, kind] of this.wave.tokens) {
            const left = Math.max(MARGIN, this.x(from)), width = Math.min(this.room + MARGIN, this.x(to)) - left, isCondition = kind === "condition";
            if (width < (isCondition ? 0 : 2) || isCondition && left < clearFrom)
                continue;
            if (isCondition)
                clearFrom = left + 2 * LETTER;
            else
                draw(this.svg, "rect", { class: `token ${kind}`, x: left, width, y: TOP, height: TOKEN, rx: 3 });
            if (isCondition || width > text.length * LETTER)
                draw(this.svg, "text", { class: kind, x: left + width / 2, y: TOP + TOKEN / 2 }, text);
        }
    }

    /** @param {Row} row @param {number} top */
    paintRow(row, top) {
        const { times, end } = this.wave, last = indexAt(times, this.from + this.length), paths = ["", "", ""];
        let outline = "";
        for (let i = indexAt(times, this.from), next; i <= last; i = next) {
            for (next = i + 1; next <= last && row.levels[next] === row.levels[i];)
                next++;
            const level = Number(row.levels[i]), left = this.x(times[i]), right = this.x(times[next] ?? end);
            outline += `${outline ? "L" : "M"}${left.toFixed(1)} ${top + (level ? 0 : LINE)}H${right.toFixed(1)}`;
            paths[level] += `M${left.toFixed(1)} ${top}h${Math.max(1, right - left).toFixed(1)}v${DRIVE}H${left.toFixed(1)}Z`;
        }
        if (row.line)
            return draw(this.svg, "path", { class: "line", d: outline });
        draw(this.svg, "line", { class: "idle", x1: MARGIN, x2: this.x(end), y1: top + DRIVE / 2, y2: top + DRIVE / 2 });
        draw(this.svg, "path", { class: "low", d: paths[0] });
        draw(this.svg, "path", { class: "high", d: paths[2] });
    }
}

for (const figure of document.querySelectorAll("figure.wave"))
    new Viewer(figure);
