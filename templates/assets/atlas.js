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

  for (const script of document.querySelectorAll("script[data-classified-in]")) {
    const { concepts, languages, clusters, columns } = names[script.dataset.classifiedIn];
    const { anchor, texts, numbers, sources } = JSON.parse(script.textContent);
    const unpacked = (packed, unpack) => Object.fromEntries(Object.entries(packed).map(([name, text]) => [name, unpack(text)]));
    const of = { ...unpacked(texts, unpackTexts), ...unpacked(numbers, unpackNumbers) };
    const [source, count] = [sourceCells(sources, columns), columns.length - 1];
    const word = (text) => element("bdi", {}, text);
    const rows = of.concepts.map((concept, at) => {
      const [[name, href], owner, explained] = [concepts[concept], of.owners[at], source(at)];
      if (of.unmatched[at]) explained[0].append(" ", small("differs", "no clear match"));
      const row = element(
        "tr",
        {},
        element("th", { scope: "row" }, link([name, `${href}#${anchor}`])),
        cell("", word(of.words[at])),
        ...explained,
        cell("", word(of.nearest[at]), " ", small(`key ${columns[clusters[owner]][1]}`, languages[owner][0])),
        ...(count > 1 ? [cell(sources ? "wide-only" : "", small("", of.leanings[at]))] : []),
        ...[of.nmwd, of.p].map((column) => cell("number wide-only", column[at])),
      );
      const similarity = of.similarities.slice(at * count, (at + 1) * count).map((share) => (share / 1000).toFixed(3));
      Object.assign(row.dataset, { bin: of.bins[at] - 1, similarity: similarity.join(" "), words: of.groups[at] });
      return row;
    });
    tableAfter(script).append(...rows);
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
