// Draws each map at its zoom, with its scale and names. Light maps get their ground here.
(() => {
  const { element, load, placeNames, root, said, shape, steerMap, unpackNumbers } = window.lexreport;
  const MOST_ZOOM = 32;
  // Cells this many pixels across have room for a marker, and for a label.
  const [ROOM_FOR_MARKER, ROOM_FOR_LABEL] = [30, 42];
  const FONT = getComputedStyle(document.documentElement).getPropertyValue("--sans");
  const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
  const percent = (share) => `${(100 * share).toFixed(3)}%`;

  function set(target, attributes) {
    for (const [name, value] of Object.entries(attributes)) target.setAttribute(name, value);
    return target;
  }

  // Positions are shares of the whole sheet: the view shows 1 / zoom of it, from (left, top).
  class MapView {
    zoom = 1;
    left = 0;
    top = 0;

    constructor(box) {
      this.box = box;
      this.svg = box.querySelector("svg");
      this.ground = box.querySelector(".ground");
      ({ width: this.sheetWidth, height: this.sheetHeight } = this.ground.viewBox.baseVal);
      this.hasCells = this.ground.matches(".divided");
      this.hasMarkers = Boolean(box.querySelector(".marks > svg"));
      this.places = [...box.querySelectorAll(".place")].map((link) => {
        const [index, x, y] = link.dataset.at.split(" ").map(Number);
        const radius = Number(link.querySelector("circle")?.getAttribute("r") ?? 6);
        link.tabIndex = -1;
        return { link, index, radius, x: x / this.sheetWidth, y: y / this.sheetHeight };
      });
      this.tabStop = this.places.at(-1);
      this.tabStop.link.tabIndex = 0;
      this.addButtons();
      steerMap(this);
      this.svg.addEventListener("focusin", ({ target }) => target.matches(":focus-visible") && this.visit(target));
      this.svg.addEventListener("focusout", () => this.mark(null));
      box.closest(".figure").addEventListener("resize", () => this.draw());
      new ResizeObserver(() => this.svg.clientWidth !== this.width && this.drawSoon()).observe(this.svg);
    }

    addButtons() {
      const button = (text, ariaLabel, factor) =>
        element("button", { type: "button", ariaLabel, title: ariaLabel, onclick: () => this.zoomBy(factor) }, text);
      this.buttons = [button("+", "Zoom in", 2), button("−", "Zoom out", 0.5), button("⌂", "Show the whole map", 0)];
      // They stand in the corner with the fewest places. The fourth has the scale.
      const crowd = ([x, y]) => this.places.filter((place) => Math.abs(place.x - x) < 0.16 && Math.abs(place.y - y) < 0.32).length;
      this.scaleAt = parseFloat(this.box.querySelector(".scale")?.getAttribute("x") ?? 0) / 100;
      this.corner = [[1, 0], [0, 0], [this.scaleAt < 0.5 ? 1 : 0, 1]].reduce((a, b) => (crowd(b) < crowd(a) ? b : a));
      const style = `${this.corner[0] ? "right" : "left"}:0;${this.corner[1] ? "bottom" : "top"}:0`;
      this.box.prepend(element("div", { className: "zoom", style }, ...this.buttons));
    }

    // The spot at (x, y) of the view stays where it is. Buttons aim at the place nearest the middle.
    zoomBy(factor, [x, y] = this.nearestToMiddle()) {
      const zoom = clamp(this.zoom * factor, 1, MOST_ZOOM);
      const change = 1 / this.zoom - 1 / zoom;
      this.zoom = zoom;
      this.moveTo(this.left + x * change, this.top + y * change);
    }

    nearestToMiddle() {
      const away = ([x, y]) => Math.hypot(x - 0.5, y - 0.5);
      const nearest = this.places.map((place) => this.inView(place)).reduce((a, b) => (away(b) < away(a) ? b : a));
      return nearest.map((share) => clamp(share, 0, 1));
    }

    inView({ x, y }) {
      return [(x - this.left) * this.zoom, (y - this.top) * this.zoom];
    }

    moveTo(left, top) {
      this.left = clamp(left, 0, 1 - 1 / this.zoom);
      this.top = clamp(top, 0, 1 - 1 / this.zoom);
      this.drawSoon();
    }

    reveal(place) {
      if (this.inView(place).some((share) => share < 0.08 || share > 0.92)) this.moveTo(place.x - 0.5 / this.zoom, place.y - 0.5 / this.zoom);
    }

    // The map is one stop for the Tab key: the place last visited.
    visit(link) {
      this.tabStop.link.tabIndex = -1;
      this.tabStop = this.places.find((place) => place.link === link) ?? this.tabStop;
      this.tabStop.link.tabIndex = 0;
      this.reveal(this.tabStop);
      this.mark(this.tabStop);
    }

    mark(place) {
      this.focused = place;
      this.drawSoon();
    }

    drawSoon() {
      this.frame ??= requestAnimationFrame(() => {
        this.frame = null;
        this.draw();
      });
    }

    draw() {
      const { box, zoom, left, top, sheetWidth, sheetHeight } = this;
      const { clientWidth: width, clientHeight: height } = this.svg;
      this.width = width;
      if (!width) return;
      set(this.ground, { viewBox: [left * sheetWidth, top * sheetHeight, sheetWidth / zoom, sheetHeight / zoom].join(" ") });
      set(box.querySelector(".marks"), { x: percent(-left * zoom), y: percent(-top * zoom), width: percent(zoom), height: percent(zoom) });
      for (const line of box.querySelectorAll("[data-stroke]")) {
        set(line, { "stroke-width": ((line.dataset.stroke * sheetWidth) / width / zoom).toPrecision(3) });
      }
      // Cells cover about half of a sheet.
      const room = zoom * Math.sqrt((width * height) / 2 / this.places.length);
      this.svg.classList.toggle("zoomed", zoom > 1);
      box.classList.toggle("roomy-cells", room > ROOM_FOR_MARKER);
      this.buttons.forEach((button, index) => (button.ariaDisabled = zoom === (index ? 1 : MOST_ZOOM)));
      this.drawScale();
      this.drawNames(width, height, room);
    }

    drawScale() {
      const scale = this.box.querySelector(".scale");
      if (!scale) return;
      const across = scale.dataset.km / this.zoom;
      const power = 10 ** Math.floor(Math.log10(across / 5));
      const km = [5, 2, 1].map((step) => step * power).find((length) => length <= across / 5);
      set(scale.querySelector("rect"), { width: percent(km / across) });
      scale.querySelector("text").textContent = `${km.toLocaleString("en")} km`;
    }

    drawNames(width, height, room) {
      const points = [];
      const parts = [];
      for (const place of this.places) {
        const [x, y] = this.inView(place).map((share, axis) => share * (axis ? height : width));
        const outside = x < 0 || x > width || y < 0 || y > height;
        place.link.classList.toggle("outside", outside && place !== this.focused);
        if (outside) continue;
        const major = place.link.classList.contains("major");
        const { label } = place.link.dataset;
        let { radius } = place;
        if (this.hasCells) {
          const marked = this.hasMarkers && (major || room > ROOM_FOR_MARKER);
          radius = marked ? (major ? 12 : 9) : major ? 3 : 0;
          if (major && !marked) parts.push(shape("circle", { cx: x, cy: y, r: 2.5 }));
        }
        points.push({ x, y, radius, major, label: major || !this.hasCells || room > ROOM_FOR_LABEL ? label : "" });
        if (place === this.focused || (place === this.chosen && !this.hasCells)) {
          parts.push(shape("circle", { cx: x, cy: y, r: radius + 4, class: "ring" }));
          points.at(-1).radius += radius && 4;
        }
      }
      const buttons = { x: this.corner[0] * width, y: this.corner[1] * height, w: 84, h: 228 };
      const scale = { x: (this.scaleAt + 0.1) * width, y: height - 15, w: width / 5, h: 26 };
      for (const { x, y, leader, point } of placeNames(points, [buttons, scale], width, height, FONT)) {
        if (leader) parts.push(shape("path", { d: `M${point.x} ${point.y}L${leader.join(" ")}`, class: "leader" }));
        parts.push(shape("text", { x: x.toFixed(1), y: (y + 4).toFixed(1), class: point.major ? "middle strong" : "middle" }, point.label));
      }
      this.box.querySelector(".names").replaceChildren(...parts);
    }
  }

  async function paint(box) {
    const { ground } = box.dataset;
    await load(`maps/${ground}/ground.js`);
    const { colours, kinds: packed } = JSON.parse(box.querySelector("script").textContent);
    const [kinds, { words, numbers }] = [unpackNumbers(packed), said()];
    box.querySelector("svg").innerHTML = window.lexreport.grounds[ground];
    for (const link of box.querySelectorAll(".place")) {
      const word = numbers[parseInt(link.dataset.at)];
      set(link, { href: root + link.getAttribute("href"), fill: colours[kinds[word]], "data-label": words[word] });
      link.querySelector("title").textContent += `\n${words[word] || "no word"}`;
    }
  }

  // One map after another, so that the page answers in between.
  async function prepare(box, previous) {
    await previous;
    await new Promise((resolve) => setTimeout(resolve));
    if (box.dataset.ground) await paint(box);
    const view = new MapView(box);
    box.classList.add("ready");
    view.draw();
    return view;
  }

  // The promise of each map's view, by its element.
  window.lexreport.maps = new Map();
  let last;
  for (const box of document.querySelectorAll(".map")) window.lexreport.maps.set(box, (last = prepare(box, last)));
})();
