// Sorting and filtering. In an address, "#in-ID~2" sorts an experiment's word table by its second
// cluster, and "#in-ID~bin3" keeps the words of the histogram's fourth bar.
(() => {
  const { fold } = window.lexreport;
  const collator = new Intl.Collator(undefined, { numeric: true });

  function reorder(table, key, compare) {
    const body = table.tBodies[0];
    const keyed = [...body.rows].map((row) => [key(row), row]);
    body.append(...keyed.sort((a, b) => compare(a[0], b[0])).map((pair) => pair[1]));
    for (const header of table.tHead.rows[0].cells) header.removeAttribute("aria-sort");
  }

  for (const header of document.querySelectorAll(".sortable th[data-sort]")) {
    const button = document.createElement("button");
    button.type = "button";
    button.append(...header.childNodes);
    header.append(button);
    header.addEventListener("click", () => {
      const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      const text = (row) => row.cells[header.cellIndex].textContent;
      const table = header.closest("table");
      if (header.dataset.sort === "number") {
        reorder(table, (row) => parseFloat(text(row)) || 0, (a, b) => sign * (a - b));
      } else {
        reorder(table, text, (a, b) => sign * collator.compare(a, b));
      }
      header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    });
  }

  function wordTable(controls) {
    const section = controls.closest("section");
    const table = section.querySelector("table.words");
    const [input, select, clear, status] = ["input", "select", ".clear", "[role=status]"].map((part) =>
      controls.querySelector(part),
    );
    const rows = [...table.tBodies[0].rows];
    let texts;
    let bin = null;

    function filter() {
      texts ??= rows.map((row) => fold([...row.cells].map((cell) => cell.textContent).join(" ") + " " + (row.dataset.group ?? "")));
      const query = fold(input.value.trim());
      rows.forEach((row, index) => {
        row.hidden = !texts[index].includes(query) || (bin !== null && row.dataset.bin !== bin);
      });
      clear.hidden = bin === null;
      status.textContent = `${rows.filter((row) => !row.hidden).length} of ${rows.length} words`;
    }

    function sortByCluster() {
      const share = (row) => Number(row.dataset.shares.split(" ")[select.value]);
      reorder(table, select.value ? share : (row) => -rows.indexOf(row), (a, b) => b - a);
    }

    function follow() {
      const [id, request] = decodeURIComponent(location.hash.slice(1)).split("~");
      if (id !== section.id || !request) return;
      bin = request.startsWith("bin") ? request.slice(3) : null;
      if (bin !== null) {
        const histogram = JSON.parse(section.querySelector("figure:has(.plot) script").textContent);
        clear.textContent = `NMWD ${histogram[0].data.at(-1).meta.ranges[bin]} ✕`;
      } else if (select) {
        select.value = request - 1;
        sortByCluster();
      }
      filter();
      controls.previousElementSibling.scrollIntoView();
    }

    input.addEventListener("input", filter);
    select?.addEventListener("change", sortByCluster);
    clear.addEventListener("click", () => {
      bin = null;
      history.replaceState(null, "", `#${section.id}`);
      filter();
    });
    addEventListener("hashchange", follow);
    follow();
  }

  document.querySelectorAll(".controls").forEach(wordTable);

  // A link to a reference language's section is a request for its words.
  function unfold() {
    document.querySelector("section:target > details")?.setAttribute("open", "");
  }
  addEventListener("hashchange", unfold);
  addEventListener("load", unfold);
})();
