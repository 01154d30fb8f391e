// Switches views and shows hover text. Saving and zooming load their scripts when they are asked for.
(() => {
  const { element, load } = window.lexreport;

  for (const tools of document.querySelectorAll(".figure > .tools")) {
    const [svg, png] = ["svg", "png"].map((format) => {
      const button = element("button", { type: "button" }, format.toUpperCase());
      button.dataset.save = format;
      return button;
    });
    tools.prepend(element("span", {}, "Save ", svg, " ", png), " ");
  }

  function show(figure, index) {
    for (const button of figure.querySelectorAll("[data-view]")) {
      button.setAttribute("aria-pressed", Number(button.dataset.view) === index);
    }
    const views = figure.querySelectorAll(".view");
    views.forEach((view, each) => view.classList.toggle("inactive", each !== index));
    const unparsed = views[index].querySelector("noscript");
    if (unparsed) unparsed.outerHTML = unparsed.textContent;
  }

  async function busy(figure, scripts, work) {
    figure.setAttribute("aria-busy", "true");
    try {
      await Promise.all(scripts.map(load));
      await work();
    } finally {
      figure.removeAttribute("aria-busy");
    }
  }

  const explore = (figure, wanted) =>
    busy(figure, ["plotly.min.js", "labels.js", "explore.js"], () => window.lexreport.explore(figure, wanted));

  document.addEventListener("click", ({ target }) => {
    const figure = target.closest?.(".figure");
    if (!figure) return;
    const { view, save } = target.dataset;
    if (view) show(figure, Number(view));
    else if (save) busy(figure, ["save.js"], () => window.lexreport.save(figure, save));
    else if (target.matches("[data-explore]")) explore(figure, !figure.matches(".exploring"));
    // A click beside the points is a reach for the plot; a finger may only have missed one.
    else if (target.matches(".drawing:has(.points)") && matchMedia("(hover: hover)").matches) explore(figure, true);
  });

  document.addEventListener("change", ({ target }) => {
    if (target.matches(".figure [data-views]")) show(target.closest(".figure"), target.selectedIndex);
    if (target.matches(".figure [data-axis]")) explore(target.closest(".figure"), true);
  });

  document.addEventListener("pointerover", async ({ target }) => {
    const packed = target.closest?.(".drawing")?.querySelectorAll("[data-concepts]:has(rect)");
    if (!packed?.length) return;
    await Promise.all([`names/${packed[0].dataset.experiment}.js`, "columns.js"].map(load));
    packed.forEach(window.lexreport.unpackColumns);
  });

  // A <title> shows late, and never to a finger or a keyboard. It is moved aside so as not to show twice.
  function hoverText(target) {
    for (let part = target; part?.closest?.(".drawing"); part = part.parentElement) {
      const title = part.querySelector(":scope > title");
      if (title) {
        part.dataset.hover = title.textContent;
        if (part.matches("a")) part.setAttribute("aria-label", title.textContent);
        title.remove();
      }
      if (part.dataset.hover) return part.dataset.hover;
    }
    return "";
  }

  const tooltip = Object.assign(document.createElement("div"), { className: "tooltip", hidden: true, ariaHidden: "true" });
  const hide = () => (tooltip.hidden = true);

  function point(target, x, y) {
    const text = hoverText(target);
    if (!text) return hide();
    if (!tooltip.isConnected) document.body.append(tooltip);
    Object.assign(tooltip, { textContent: text, hidden: false });
    tooltip.style.left = 0;
    const { width, height } = tooltip.getBoundingClientRect();
    tooltip.style.left = `${Math.max(0, Math.min(x + 12, document.documentElement.clientWidth - width - 4))}px`;
    tooltip.style.top = `${y + 16 + height > innerHeight ? y - height - 10 : y + 16}px`;
  }

  for (const type of ["pointermove", "pointerdown"]) {
    document.addEventListener(type, ({ target, clientX, clientY }) => point(target, clientX, clientY));
  }
  document.addEventListener("focusin", ({ target }) => {
    if (!target.matches(".drawing :focus-visible")) return;
    const box = target.getBoundingClientRect();
    point(target, box.x + box.width / 2, box.bottom - 10);
  });
  document.addEventListener("keydown", ({ key }) => key === "Escape" && hide());
  document.addEventListener("focusout", hide);
  document.addEventListener("scroll", hide, { capture: true, passive: true });
})();
