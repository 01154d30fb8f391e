// A language's word table, which addresses can steer. After "#in-ID" may follow:
//   ~from2   the words with a counterpart in the second cluster (~from0: in none)
//   ~2       all words, the most similar to the second cluster first
//   ~bin3    the words of the histogram's fourth bar
(() => {
  const { element, tables } = window.lexreport;
  const LAST_BIN = 20;

  // 0 for a word's likeliest origin, more for its other counterparts' clusters, and else -1.
  const rank = (row, number) => row.querySelector("[data-from]")?.dataset.from.split(" ").indexOf(number) ?? -1;

  function wordTable(node) {
    const table = tables.get(node);
    const section = node.closest("section");
    const original = new Map(table.rows.map((row, index) => [row, index]));
    const anchors = [...section.querySelectorAll("span[data-name]")];
    const names = new Map(anchors.map((anchor) => [anchor.id.split("~").at(-1), anchor.dataset.name]));
    const choice = element("select", {}, new Option("all words", ""));
    for (const [request, name] of names) {
      choice.add(new Option(request.startsWith("from") ? `words that fit ${name}` : `all, by similarity to ${name}`, request));
    }
    const range = new Option();
    const spread = element("p", { className: "note", hidden: true }, "There is no such word.");
    table.status.before(element("label", {}, "Show ", choice));
    table.controls.after(spread);

    function apply(request) {
      const [, kind, number] = request.match(/^(from|bin|)(\d+)$/) ?? [];
      range.remove();
      if (kind === "bin") {
        const [low, high] = [number / 10, number / 10 + 0.1].map((bound) => bound.toFixed(1));
        choice.add(Object.assign(range, { value: request, text: `NMWD ${low} ${number < LAST_BIN ? `to ${high}` : "or more"}` }));
      }
      choice.value = request;
      table.keeps = (row) => !kind || (kind === "bin" ? row.dataset.bin === number : rank(row, number) >= 0);
      const order = {
        "": (row) => -row.dataset.similarity?.split(" ")[number - 1],
        from: (row) => rank(row, number),
      }[kind] ?? (() => 0);
      table.reorder((row) => [order(row), original.get(row)], (a, b) => a[0] - b[0] || a[1] - b[1]);
      spread.hidden = kind !== "from" || table.rows.some(table.keeps);
    }

    function follow() {
      const [id, request] = decodeURIComponent(location.hash.slice(1)).split("~");
      if (id !== section.id || !/\d$/.test(request)) return;
      apply(request);
      node.closest("details")?.setAttribute("open", "");
      table.controls.scrollIntoView();
    }

    choice.addEventListener("change", () => {
      history.replaceState(null, "", `#${section.id}${choice.value && "~"}${choice.value}`);
      apply(choice.value);
    });
    addEventListener("hashchange", follow);
    follow();
  }

  document.querySelectorAll("section table.words[data-filter]").forEach(wordTable);
})();
