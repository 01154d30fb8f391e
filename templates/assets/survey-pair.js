// Shows two of a survey's word lists side by side, with their sound correspondences.
// The address names them: ?a=first&b=second. lexreport/report/pages/survey_cognates.py writes the lists.
(() => {
  const { element, load, root } = window.lexreport;
  const page = document.getElementById("pair");
  const selects = [...page.querySelectorAll("select")];
  const concepts = JSON.parse(page.querySelector("script").textContent);
  const more = document.getElementById("more");
  const [GAP, EXAMPLES, FIRST_ROWS, Z] = ["-", 3, 12, 1.96];

  // A language's words for each concept.
  async function wordsOf(language) {
    await load(`${page.dataset.scripts}${language}.js`);
    const list = window.lexreport.lists[language];
    const words = concepts.map(() => []);
    list.concepts.forEach((concept, at) =>
      words[concept].push({ form: list.forms[at], sounds: list.alignments[at].split(" "), sets: list.sets[at].split("&"), given: list.given[at] }),
    );
    return words;
  }

  // For each concept: both languages' words, and the pairs of them that share a set.
  function compare(first, second) {
    return concepts.map(([name, href], concept) => {
      const sides = [first[concept], second[concept]];
      const pairs = sides[0].flatMap((one) => sides[1].filter((other) => one.sets.some((set) => other.sets.includes(set))).map((other) => [one, other]));
      return { name, href, sides, pairs, isCompared: sides.every((words) => words.length) };
    });
  }

  // Each two sounds that face each other in two concepts or more, with an example from each.
  function correspondences(rows) {
    const found = new Map();
    for (const { name, pairs } of rows) {
      // A word is aligned only within its first set.
      for (const [one, other] of pairs.filter(([a, b]) => a.sets[0] === b.sets[0])) {
        one.sounds.forEach((sound, column) => {
          const key = `${sound} ${other.sounds[column]}`;
          if (!found.has(key)) found.set(key, { sounds: [sound, other.sounds[column]], examples: new Map() });
          found.get(key).examples.set(name, `${one.form} ~ ${other.form} ‘${name}’`);
        });
      }
    }
    found.delete(`${GAP} ${GAP}`);
    return [...found.values()].filter(({ examples }) => examples.size > 1).sort((a, b) => b.examples.size - a.examples.size);
  }

  // Halves go to the even number, as in the survey's table.
  const rounded = (value) => (value % 1 === 0.5 ? 2 * Math.round(value / 2) : Math.round(value));

  function finding(names, rows) {
    const compared = rows.filter((row) => row.isCompared).length;
    const cognate = rows.filter((row) => row.pairs.length).length;
    if (!compared) return `${names.join(" and ")} have no concept in common.`;
    const margin = (100 * Z * Math.sqrt(cognate * (1 - cognate / compared) + Z ** 2 / 4)) / (compared + Z ** 2);
    return `${names.join(" and ")} have cognate words for ${cognate} of the ${compared} concepts that both have: ${rounded((100 * cognate) / compared)}%, with a margin of error of ${rounded(margin)} points.`;
  }

  function wordRow({ name, href, sides, pairs, isCompared }) {
    const counted = pairs.flat();
    const cell = (words) =>
      element("td", {}, ...words.flatMap((word, at) => [at ? " / " : "", element("bdi", { className: counted.includes(word) ? "counted" : "" }, word.form)]));
    // One given pair settles that a concept is cognate; that it is not rests on all its words.
    const isGiven = (words) => words.every((word) => word.given);
    const judge = (pairs.length ? pairs.some(isGiven) : isGiven(sides.flat())) ? "given" : "automatic";
    const verdict = isCompared ? [pairs.length ? "cognate " : "not cognate ", element("small", {}, judge)] : [element("small", {}, "not compared")];
    const concept = element("th", { scope: "row" }, element("a", { href: root + href }, name));
    return element("tr", { className: pairs.length ? "cognate" : "" }, concept, ...sides.map(cell), element("td", {}, ...verdict));
  }

  function soundRow({ sounds, examples }) {
    const cells = sounds.map((sound) => element("td", {}, element("b", {}, sound === GAP ? "–" : sound)));
    const some = [...examples.values()].slice(0, EXAMPLES).join("; ");
    return element("tr", {}, ...cells, element("td", { className: "number" }, String(examples.size)), element("td", {}, some));
  }

  function showCorrespondences(all) {
    const isSame = ({ sounds }) => sounds[0] === sounds[1];
    const rows = all.filter((each) => !isSame(each)).map(soundRow);
    const body = page.querySelector(".correspondences tbody");
    const none = element("tr", {}, element("td", { colSpan: 4 }, "No difference recurs."));
    body.replaceChildren(...(rows.length ? rows.slice(0, FIRST_ROWS) : [none]));
    Object.assign(more, { hidden: rows.length <= FIRST_ROWS, textContent: `Show all ${rows.length}` });
    more.onclick = () => {
      body.replaceChildren(...rows);
      more.hidden = true;
    };
    const same = all.filter(isSame).map(({ sounds, examples }) => `${sounds[0]} (${examples.size})`);
    document.getElementById("same-sounds").textContent = same.length ? `The same in both: ${same.join(", ")}.` : "";
  }

  async function show() {
    const address = location.search;
    const lists = await Promise.all(selects.map((select) => wordsOf(select.selectedIndex)));
    // Another pair may have been chosen while these loaded.
    if (address !== location.search) return;
    const [rows, names] = [compare(...lists), selects.map((select) => select.selectedOptions[0].text)];
    for (const header of page.querySelectorAll("[data-language]")) header.textContent = names[header.dataset.language];
    page.querySelector(".finding").textContent = finding(names, rows);
    page.querySelector(".lists tbody").replaceChildren(...rows.filter(({ sides }) => sides.flat().length).map(wordRow));
    showCorrespondences(correspondences(rows));
  }

  selects.forEach((select, side) => {
    select.value = new URLSearchParams(location.search).get("ab"[side]);
    if (select.selectedIndex < 0) select.selectedIndex = side;
  });
  page.addEventListener("change", () => {
    history.replaceState(null, "", `?a=${selects[0].value}&b=${selects[1].value}`);
    show();
  });
  show();
})();
