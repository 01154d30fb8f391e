// Unpacks what an atlas's pages hold as numbers (see lexreport/report/pages/atlas.py).
// It stands at the end of the page, so that it runs before the deferred scripts see the tables.
(() => {
  const { element, names, root, said, unpackNumbers, unpackTexts } = window.lexreport;
  const link = ([text, href]) => element("a", { href: root + href }, text);

  for (const script of document.querySelectorAll("script[data-words-in]")) {
    const { concepts, columns } = names[script.dataset.wordsIn];
    const [texts, ...numbers] = JSON.parse(script.textContent);
    const words = unpackTexts(texts);
    const [best, doubt, rivals, rivalPercents] = numbers.map(unpackNumbers);
    const rivalOf = rivals.map((rival) => (rival ? [rival - 1, rivalPercents.shift()] : null));
    const number = (column) => (column + 1) % columns.length;

    function source(concept) {
      const [name, css] = columns[best[concept]];
      const rival = rivalOf[concept];
      const chances = `${100 - doubt[concept]}%${rival ? `, or ${columns[rival[0]][0]} ${rival[1]}%` : ""}`;
      const cell = element("td", { className: `key ${css}` }, `${name} `, element("small", {}, chances));
      cell.dataset.from = [best[concept], ...(rival ? [rival[0]] : [])].map(number).join(" ");
      return cell;
    }

    const body = script.closest("details").querySelector("tbody");
    for (const [concept, word] of words.entries()) {
      if (!word) continue;
      const row = element("tr", {}, element("td", {}, link(concepts[concept])), element("td", {}, word));
      if (best.length) row.append(source(concept));
      body.append(row);
    }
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
