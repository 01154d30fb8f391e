// Unpacks what an atlas's pages hold as numbers (see lexreport/report/pages/atlas.py).
// It stands at the end of the page, so that it runs before the deferred scripts see the tables.
(() => {
  const { element, names, root, said, unpackNumbers, unpackTexts } = window.lexreport;
  const link = ([text, href]) => element("a", { href: root + href }, text);
  const cell = (className, ...children) => element("td", { className }, ...children);
  const small = (className, text) => element("small", { className }, text);
  const tableAfter = (script) => script.nextElementSibling.querySelector("tbody");

  // A function from a row to its cell "Best explained by", if there is one.
  function sourceCells(packed, columns) {
    if (!packed) return () => [];
    const [best, doubt, rivals, rivalPercents] = packed.map(unpackNumbers);
    const rivalOf = rivals.map((rival) => (rival ? [rival - 1, rivalPercents.shift()] : null));
    const number = (column) => (column + 1) % columns.length;
    return (row) => {
      const [[name, css], rival] = [columns[best[row]], rivalOf[row]];
      const made = cell(`key ${css}`, `${name} `, small("", `${100 - doubt[row]}%${rival ? `, or ${columns[rival[0]][0]} ${rival[1]}%` : ""}`));
      made.dataset.from = [best[row], ...(rival ? [rival[0]] : [])].map(number).join(" ");
      return [made];
    };
  }

  for (const script of document.querySelectorAll("script[data-words-in]")) {
    const { concepts, columns } = names[script.dataset.wordsIn];
    const [words, sources] = JSON.parse(script.textContent);
    const source = sourceCells(sources, columns);
    const row = (word, concept) => (word ? element("tr", {}, cell("", link(concepts[concept])), cell("", word), ...source(concept)) : []);
    tableAfter(script).append(...unpackTexts(words).flatMap(row));
  }

  for (const lists of document.querySelectorAll(".clusters[data-experiment]")) {
    const { languages, clusters } = names[lists.dataset.experiment];
    const { words, numbers } = said();
    const named = (members) => element("small", {}, ...members.flatMap((member) => [", ", link(languages[member])]).slice(1));
    const fill = (fold, content) => fold?.addEventListener("toggle", () => fold.append(...content()), { once: true });
    for (const [cluster, list] of [...lists.children].entries()) {
      const speakers = new Map();
      for (const [member, word] of numbers.entries()) {
        if (word && clusters[member] === cluster) speakers.set(word, [...(speakers.get(word) ?? []), member]);
      }
      // The same order as the table's rows: the commonest first, and else by the first language.
      const ranked = [...speakers].sort((a, b) => b[1].length - a[1].length);
      const folds = list.querySelectorAll("table details");
      folds.forEach((fold, row) => fill(fold, () => [element("p", {}, named(ranked[row][1]))]));
      fill(list.querySelector(".rare"), () => ranked.slice(folds.length).map(([word, members]) => element("p", {}, `${words[word]} `, named(members))));
    }
  }
})();
