// Unpacks what an atlas's pages hold as numbers (see lexreport/report/pages/atlas.py).
// It stands at the end of the page, so that it runs before the deferred scripts see the tables.
(() => {
  const { element, names, root, said, unpackNumbers, unpackTexts } = window.lexreport;
  const link = ([text, href]) => element("a", { href: root + href }, text);
  const cell = (className, ...children) => element("td", { className }, ...children);
  const tableAfter = (script) => script.nextElementSibling.querySelector("tbody");

  for (const script of document.querySelectorAll("script[data-words-in]")) {
    const { concepts, columns } = names[script.dataset.wordsIn];
    const [words, packedOrigins] = JSON.parse(script.textContent);
    const origins = packedOrigins && unpackNumbers(packedOrigins);
    // The cell "Goes with". Columns count from 1, and the last is that of no cluster.
    function goesWith(column) {
      const [name, css] = columns[column - 1] ?? [];
      const made = name ? cell(`key ${css}`, name) : cell("");
      if (name) made.dataset.from = column % columns.length;
      return made;
    }
    const row = (word, concept) => (word ? element("tr", {}, cell("", link(concepts[concept])), cell("", word), ...(origins ? [goesWith(origins[concept])] : [])) : []);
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
