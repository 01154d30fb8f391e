// Saves a figure as one file with its title and legend, in light colours and at a column's width.
// The SVG has plain attributes only: no style sheet, percentages or links, which editors misread.
(() => {
  const SVG = "http://www.w3.org/2000/svg";
  // So many pixels fill a journal's column, where text of 12 pixels is 7 points.
  const COLUMN = { pixels: 420, millimetres: 89 };
  const [PAD, LINE, PNG_SCALE] = [6, 18, 5];
  const FONT = "'Noto Sans', 'DejaVu Sans', Arial, sans-serif";
  const INHERITED = {
    fill: "#000000", "fill-opacity": "1", "fill-rule": "nonzero",
    stroke: "none", "stroke-opacity": "1", "stroke-width": "1", "stroke-dasharray": "none", "stroke-linecap": "butt", "stroke-linejoin": "miter",
    "font-size": "12", "font-weight": "400", "font-style": "normal", "text-anchor": "start", "dominant-baseline": "auto",
    "paint-order": "normal", "shape-rendering": "auto",
  };
  const OWN = { opacity: "1", "vector-effect": "none", "stop-color": "rgb(0, 0, 0)" };
  const DROPPED = /^(class|style|role|tabindex|color|aria-.*|data-.*)$/;
  const pen = document.createElement("canvas").getContext("2d", { willReadFrequently: true });
  const visible = (element) => element.getClientRects().length > 0;
  const rounded = (value) => Math.round(value * 100) / 100;
  // XML forbids most control characters, even escaped.
  const legal = (text) => text.replace(/[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/g, "");

  function element(name, attributes, ...children) {
    const made = document.createElementNS(SVG, name);
    for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
    made.append(...children);
    return made;
  }

  // Returns any CSS colour as #rrggbb and an opacity.
  const colours = new Map();
  function plainColour(colour) {
    if (/^(none|url)/.test(colour)) return [colour.replaceAll('"', ""), 1];
    if (!colours.has(colour)) {
      pen.clearRect(0, 0, 1, 1);
      pen.fillStyle = colour;
      pen.fillRect(0, 0, 1, 1);
      const [red, green, blue, alpha] = pen.getImageData(0, 0, 1, 1).data;
      const code = [red, green, blue].map((part) => part.toString(16).padStart(2, "0")).join("");
      colours.set(colour, alpha ? [`#${code}`, alpha / 255] : ["none", 1]);
    }
    return colours.get(colour);
  }

  // Returns an element's computed styles of the inherited kinds, with plain colours.
  function inheritedStyles(source) {
    const style = getComputedStyle(source);
    const found = Object.fromEntries(Object.keys(INHERITED).map((name) => [name, style.getPropertyValue(name).replaceAll("px", "")]));
    for (const paint of ["fill", "stroke"]) {
      const [colour, opacity] = plainColour(found[paint]);
      found[paint] = colour;
      found[`${paint}-opacity`] = String(rounded(found[`${paint}-opacity`] * opacity));
    }
    return found;
  }

  // Returns a copy of the shape that a <use> shows, which takes its colours from there.
  function used(source) {
    const shape = document.getElementById(source.href.baseVal.slice(1)).cloneNode(true);
    shape.removeAttribute("id");
    return shape;
  }

  // Returns a node as plain SVG nodes: none if it is hidden, two for text with a halo, and else one.
  // Styles become attributes where they differ from the parent's, which are `above`.
  function flattened(source, above) {
    if (source.nodeType === Node.TEXT_NODE) return [legal(source.data)];
    if (!(source instanceof SVGElement) || source.matches("title, script, style, .target")) return [];
    const style = getComputedStyle(source);
    const defines = source.matches("defs, clipPath, pattern, mask, marker, linearGradient, radialGradient");
    if (source.matches(".points > defs") || (!defines && (style.display === "none" || style.visibility === "hidden"))) return [];

    const attributes = {};
    for (const { name, value } of source.attributes) {
      if (DROPPED.test(name) || name in INHERITED) continue;
      const length = value.endsWith("%") && source[name]?.baseVal;
      attributes[name] = length ? rounded(length.value ?? length[0].value) : value;
    }
    const own = inheritedStyles(source);
    for (const name in own) if (own[name] !== above[name]) attributes[name] = own[name];
    for (const name in OWN) if (style.getPropertyValue(name) !== OWN[name]) attributes[name] = style.getPropertyValue(name);
    const children = [...source.childNodes].flatMap((child) => flattened(child, own));

    const halo = source.matches("text") && own.stroke !== "none" && own["paint-order"].startsWith("stroke");
    if (halo) {
      // Not every editor knows paint-order, and without it the halo would hide the letters.
      const copies = children.map((child) => child.cloneNode?.(true) ?? child);
      return [element("text", attributes, ...copies), element("text", { ...attributes, stroke: "none" }, ...children)];
    }
    if (!source.matches("a, use, svg")) return [element(source.localName, attributes, ...children)];
    const { x, y, width, height, href, viewBox, preserveAspectRatio, ...rest } = attributes;
    if (viewBox && preserveAspectRatio !== "none") return [element("svg", attributes, ...children)];
    const moves = [rest.transform, (x || y) && `translate(${x ?? 0} ${y ?? 0})`];
    if (viewBox) moves.push(`scale(${width / source.viewBox.baseVal.width} ${height / source.viewBox.baseVal.height})`);
    const transform = moves.filter(Boolean).join(" ");
    return [element("g", { ...rest, ...(transform && { transform }) }, ...(source.matches("use") ? [used(source)] : children))];
  }

  // Returns an outermost <svg> as a group, at its size on the page.
  function placed(svg, x, y) {
    const { width, height } = svg.getBoundingClientRect();
    const children = [...svg.childNodes].flatMap((child) => flattened(child, INHERITED));
    if (!svg.hasAttribute("viewBox")) return element("g", { transform: `translate(${rounded(x)} ${rounded(y)})` }, ...children);
    const [viewBox, fit] = [svg.getAttribute("viewBox"), svg.getAttribute("preserveAspectRatio") ?? "xMidYMid"];
    return element("svg", { x: rounded(x), y: rounded(y), width: rounded(width), height: rounded(height), viewBox, preserveAspectRatio: fit }, ...children);
  }

  // Returns the text in lines no wider than `room` in the pen's font.
  function wrapped(text, room) {
    const lines = [];
    for (const word of text.split(/\s+/)) {
      const longer = `${lines.at(-1)} ${word}`;
      if (lines.length && pen.measureText(longer).width <= room) lines[lines.length - 1] = longer;
      else lines.push(word);
    }
    return lines;
  }

  // A column of parts, each laid below the last.
  class Sheet {
    parts = [];
    y = 0;

    constructor(width) {
      this.width = width;
    }

    // Adds groups of words and small drawings, run into lines. A group moves to the next line whole.
    flow(groups, { gap, size = 12, weight = 400 }) {
      pen.font = `${weight} ${size}px ${FONT}`;
      const widthOf = (piece) => (typeof piece === "string" ? pen.measureText(piece).width : piece.getBoundingClientRect().width) + 4;
      let x = 0;
      for (const group of groups) {
        if (x && x + group.reduce((sum, piece) => sum + widthOf(piece), 0) > this.width) [x, this.y] = [0, this.y + LINE];
        for (const piece of group) {
          if (typeof piece !== "string") {
            this.parts.push(placed(piece, x, this.y + (LINE - piece.getBoundingClientRect().height) / 2));
            x += widthOf(piece);
            continue;
          }
          const lines = wrapped(legal(piece), this.width - x);
          for (const [index, line] of lines.entries()) {
            if (index) this.y += LINE;
            this.parts.push(element("text", { x: rounded(x), y: this.y + 13, "font-size": size, "font-weight": weight, fill: "#1f2328" }, line));
          }
          x += widthOf(lines.at(-1));
        }
        x += gap;
      }
      if (groups.length) this.y += LINE + 4;
    }

    drawing(svg) {
      const box = svg.getBoundingClientRect();
      const outer = svg.matches(".fluid") ? svg.parentElement.getBoundingClientRect() : box;
      this.parts.push(placed(svg, box.x - outer.x, this.y + box.y - outer.y));
      this.y += outer.height + 4;
    }

    legend(list) {
      const pieces = (node) => (node instanceof SVGElement ? [node] : node.querySelector?.("svg") ? [...node.childNodes].flatMap(pieces) : [node.textContent.trim()]);
      const entries = [...list.children].filter(visible).map((entry) => pieces(entry).filter(Boolean));
      this.flow(entries, { gap: 9 });
    }

    // Returns the parts as an SVG file on white, with its size in pixels.
    file() {
      const [width, height] = [this.width + 2 * PAD, Math.ceil(this.y) + 2 * PAD];
      const millimetres = (pixels) => `${rounded((pixels * COLUMN.millimetres) / (COLUMN.pixels + 2 * PAD))}mm`;
      const svg = element(
        "svg",
        { width: millimetres(width), height: millimetres(height), viewBox: `0 0 ${width} ${height}`, "font-family": FONT, "font-size": 12 },
        element("rect", { width, height, fill: "#ffffff" }),
        element("g", { transform: `translate(${PAD} ${PAD})` }, ...this.parts),
      );
      const text = `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(svg)}\n`;
      return { width, height, blob: new Blob([text], { type: "image/svg+xml" }) };
    }
  }

  // Returns the figure's SVG file. It is laid out for saving, read, and put back before the browser paints.
  function composed(figure, title, zoomed) {
    const page = document.documentElement;
    const before = { theme: page.dataset.theme ?? "", style: figure.style.cssText, scroll: scrollY };
    const shown = (selector) => [...figure.querySelectorAll(selector)].filter(visible);
    const least = shown(".sheet > div").map((sheet) => parseFloat(sheet.style.getPropertyValue("--least")) || 0);
    const sheet = new Sheet(Math.max(COLUMN.pixels, ...least));
    page.dataset.theme = "light";
    figure.style.cssText = `width:${sheet.width}px;min-width:${sheet.width}px;--paper:#fff`;
    try {
      // A figure that places its labels by script does so again for this width.
      figure.dispatchEvent(new Event("resize"));
      sheet.flow([[title]], { gap: 0, size: 13, weight: 600 });
      for (const svg of zoomed ? [] : shown("svg.drawing")) sheet.drawing(svg);
      if (zoomed) {
        sheet.parts.push(element("g", { transform: `translate(0 ${sheet.y})` }, zoomed));
        sheet.y += Number(zoomed.getAttribute("height"));
      }
      for (const list of shown(".legend")) sheet.legend(list);
      return sheet.file();
    } finally {
      page.dataset.theme = before.theme;
      figure.style.cssText = before.style;
      figure.dispatchEvent(new Event("resize"));
      scrollTo({ top: before.scroll, behavior: "instant" });
    }
  }

  // Returns an SVG file as a PNG.
  async function bitmap({ width, height, blob }) {
    const image = Object.assign(new Image(), { src: URL.createObjectURL(blob) });
    await image.decode();
    // Browsers refuse a canvas much longer than this.
    const scale = Math.min(PNG_SCALE, 16000 / height);
    const canvas = Object.assign(document.createElement("canvas"), { width: width * scale, height: height * scale });
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    URL.revokeObjectURL(image.src);
    return new Promise((resolve) => canvas.toBlob(resolve));
  }

  window.lexreport.save = async (figure, format) => {
    const view = figure.querySelector(".view:not(.inactive) .view-label")?.textContent;
    const title = [figure.querySelector(".figure-title").textContent, view].filter(Boolean).join(": ");
    const zoomed = figure.matches(".exploring") ? await window.lexreport.snapshot(figure, COLUMN.pixels) : null;
    const file = composed(figure, title, zoomed);
    const name = [figure.dataset.name, view].filter(Boolean).join("-").replace(/[^\p{L}\p{M}\p{N}]+/gu, "-");
    const href = URL.createObjectURL(format === "png" ? await bitmap(file) : file.blob);
    Object.assign(document.createElement("a"), { href, download: `${name}.${format}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
})();
