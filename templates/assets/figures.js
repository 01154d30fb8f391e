// Draws, switches and saves the figures. Plotly loads only where there is something to draw or save.
(() => {
  const { labels, load, root } = window.lexreport;
  const INK = "#000001"; // stands for the text colour in the figures' data
  const PAPER = { ink: "#1f2328", muted: "#555b63", rule: "#dcdad4", paper: "#ffffff" };
  const CONFIG = {
    displaylogo: false,
    showSendToCloud: false,
    showTips: false,
    modeBarButtonsToRemove: ["toImage", "select2d", "lasso2d", "autoScale2d", "resetCameraLastSave3d"],
  };
  let printing = false;

  function screenColours() {
    const style = getComputedStyle(document.documentElement);
    return Object.fromEntries(Object.keys(PAPER).map((name) => [name, style.getPropertyValue(`--${name}`).trim()]));
  }

  function template({ ink, muted, rule, paper }) {
    const lines = { gridcolor: rule, linecolor: muted };
    const axis = { ...lines, zerolinecolor: rule, automargin: true, title: { standoff: 8 } };
    const wall = { ...lines, zerolinecolor: rule, showbackground: false, showspikes: false, tickfont: { size: 10 } };
    return {
      layout: {
        font: { family: getComputedStyle(document.documentElement).getPropertyValue("--sans"), size: 12, color: ink },
        paper_bgcolor: paper,
        plot_bgcolor: paper,
        margin: { l: 10, r: 10, t: 10, b: 10 },
        legend: { orientation: "h", x: 0, y: 1, yref: "container", yanchor: "top" },
        hoverlabel: { bgcolor: paper, bordercolor: muted, font: { color: ink }, namelength: -1 },
        modebar: { orientation: "v", bgcolor: paper, color: muted, activecolor: ink },
        xaxis: axis,
        yaxis: axis,
        ternary: { bgcolor: paper, aaxis: lines, baxis: lines, caxis: lines },
        scene: { xaxis: wall, yaxis: wall, zaxis: wall },
      },
    };
  }

  async function render(plot, view, colours, size) {
    // Plotly writes into what it is given, so it gets a copy.
    const { data, layout } = JSON.parse(JSON.stringify(view).replaceAll(`"color":"${INK}"`, `"color":"${colours.ink}"`));
    const config = { ...CONFIG, ...(layout.xaxis?.fixedrange && { displayModeBar: false }) };
    await Plotly.newPlot(plot, data, { ...layout, ...size, template: template(colours) }, config);
    if (layout.scene || !data.some((trace) => trace.meta?.rank !== undefined)) return;
    const label = () => Plotly.relayout(plot, { annotations: labels(plot, colours.ink, colours.muted) });
    await label();
    plot.on("plotly_relayout", (change) => "annotations" in change || label());
    plot.on("plotly_restyle", label);
  }

  function follow({ points: [point] }) {
    const meta = point.data.meta ?? {};
    const index = Array.isArray(point.pointNumber) ? point.pointNumber[1] : point.pointNumber;
    const href = meta.table ? `${meta.table}~bin${index}` : (meta.link ?? meta.links?.[index]);
    if (href) location.href = root + href;
  }

  class Figure {
    constructor(element) {
      this.element = element;
      this.plot = element.querySelector(".plot");
      this.index = 0;
      element.addEventListener("click", ({ target: { dataset } }) => {
        if (dataset?.view) this.show(Number(dataset.view));
        if (dataset?.save) this.save(dataset.save);
      });
      element.querySelector("select")?.addEventListener("change", ({ target }) => this.show(target.selectedIndex));
    }

    get view() {
      this.views ??= JSON.parse(this.element.querySelector("script").textContent);
      return this.views[this.index];
    }

    show(index) {
      this.index = index;
      for (const button of this.element.querySelectorAll("[data-view]")) {
        button.setAttribute("aria-pressed", Number(button.dataset.view) === index);
      }
      for (const panel of this.element.querySelectorAll("[data-panel]")) {
        panel.classList.toggle("inactive", Number(panel.dataset.panel) !== index);
      }
      if (this.plot) schedule([this]);
    }

    async draw() {
      this.width = this.plot.clientWidth;
      if (!this.width) return; // a plot drawn while hidden gets the wrong size
      const size = { width: this.width, height: this.plot.clientHeight };
      await render(this.plot, this.view, printing ? PAPER : screenColours(), size);
      // Dragging a 3D plot ends in a click, which must not leave the page.
      if (!this.view.layout.scene) this.plot.on("plotly_click", follow);
      this.plot.dataset.drawn = this.index;
    }

    // Drawn again off screen, in the colours of paper and as it is now zoomed or turned.
    async save(format) {
      await load("plotly.min.js");
      const view = structuredClone(this.view);
      const shown = this.plot?.layout ?? {};
      for (const name of ["xaxis", "yaxis", "scene", "ternary"]) {
        if (shown[name]) view.layout[name] = structuredClone(shown[name]);
      }
      const size = { width: Math.max(this.width ?? 0, 640), height: this.plot?.clientHeight ?? 130 + 30 * view.data[0].y.length };
      const stage = document.body.appendChild(document.createElement("div"));
      stage.className = "stage";
      await render(stage, view, PAPER, size);
      const name = [this.element.dataset.name, ...(this.views.length > 1 ? [view.label] : [])].join("-");
      const filename = name.replace(/[^\p{L}\p{N}]+/gu, "-");
      await Plotly.downloadImage(stage, { format, filename, ...size, scale: format === "png" ? 3 : 1 });
      Plotly.purge(stage);
      stage.remove();
    }
  }

  // One plot at a time, the nearest to the screen first, so that the page answers in between.
  const waiting = new Set();
  let drawing = false;
  async function schedule(figures) {
    for (const figure of figures) {
      delete figure.plot.dataset.drawn;
      waiting.add(figure);
    }
    if (drawing || !waiting.size) return;
    drawing = true;
    await load("plotly.min.js");
    while (waiting.size) {
      const away = (figure) => Math.abs(figure.plot.getBoundingClientRect().top - innerHeight / 3);
      const next = [...waiting].reduce((a, b) => (away(b) < away(a) ? b : a));
      waiting.delete(next);
      await next.draw().catch(reportError);
      await new Promise((resolve) => setTimeout(resolve));
    }
    drawing = false;
  }

  const plots = [...document.querySelectorAll("figure[data-name]")].map((element) => new Figure(element)).filter((figure) => figure.plot);
  const resized = new ResizeObserver(() => schedule(plots.filter((figure) => !printing && figure.width !== figure.plot.clientWidth)));
  for (const figure of plots) resized.observe(figure.plot);
  document.addEventListener("themechange", () => schedule(plots));

  // The paper's width is not known here, so each plot is redrawn in its colours and then scaled.
  addEventListener("beforeprint", () => {
    printing = true;
    for (const figure of window.Plotly ? plots : []) {
      if (!figure.view.layout.scene) figure.draw();
    }
    for (const svg of document.querySelectorAll(".plot .main-svg")) {
      svg.setAttribute("viewBox", `0 0 ${svg.getAttribute("width")} ${svg.getAttribute("height")}`);
    }
  });
  addEventListener("afterprint", () => {
    printing = false;
    schedule(plots);
  });
})();
