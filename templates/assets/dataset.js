// Pages through the words of a large data set. dataset_words.py describes the scripts that hold them.
(() => {
  const source = document.getElementById("word-index");
  if (!source) return;
  const { element, fold, load, unpackNumbers, unpackSpaced, unpackTexts } = window.lexreport;
  const index = JSON.parse(source.textContent);
  const table = document.querySelector("table.as-read");
  const scripts = (window.lexreportWords = []);
  let latest = 0;

  // The languages or the concepts: a filter, and a page of those that pass it.
  class Axis {
    constructor(plural, names, size) {
      Object.assign(this, { plural, names, size, start: 0, folded: names.map(fold), matching: [...names.keys()] });
      const turn = (text, label, pages) =>
        element("button", { type: "button", ariaLabel: `${label} ${plural}`, onclick: () => this.moveTo(this.start + pages * size) }, text);
      this.input = element("input", { type: "search", spellcheck: false, placeholder: "one name, another", oninput: () => this.filter() });
      this.back = turn("‹", "Previous", -1);
      this.on = turn("›", "Next", 1);
      this.status = element("span", { role: "status" });
      const label = element("label", {}, element("span", {}, plural), this.input);
      this.controls = element("div", { className: "controls pager" }, label, element("span", {}, this.back, " ", this.on), this.status);
      this.describe();
    }

    get shown() {
      return this.matching.slice(this.start, this.start + this.size);
    }

    filter() {
      const queries = this.input.value.split(",").map((text) => fold(text.trim())).filter(Boolean);
      const passes = (at) => !queries.length || queries.some((query) => this.folded[at].includes(query));
      this.matching = [...this.names.keys()].filter(passes);
      this.moveTo(0);
    }

    moveTo(start) {
      this.start = start;
      this.describe();
      draw();
    }

    describe() {
      const total = this.matching.length;
      this.back.disabled = this.start === 0;
      this.on.disabled = this.start + this.size >= total;
      this.status.textContent = total ? `${this.start + 1}–${this.start + this.shown.length} of ${total}` : `No such ${this.plural}`;
    }
  }

  function cell(read, typed, isMarked) {
    const made = element("td", {}, read);
    if (typed) made.append(element("small", { className: isMarked ? "lost" : "" }, element("bdi", {}, typed)));
    return made;
  }

  async function draw() {
    const request = ++latest;
    const [rows, columns] = [concepts.shown, languages.shown];
    const scriptOf = (concept) => Math.floor(concept / index.rows);
    await Promise.all(rows.map((concept) => load(`../${index.folder}${scriptOf(concept)}.js`)));
    if (request !== latest) return;
    const header = (text, scope) => element("th", { scope }, text);
    table.tHead.rows[0].replaceChildren(header("Concept", "col"), ...columns.map((at) => header(index.languages[at], "col")));
    table.tBodies[0].replaceChildren(
      ...rows.map((concept) => {
        const [sounds, words, asTyped, ...rest] = scripts[scriptOf(concept)][concept % index.rows];
        const [read, typed, [lost, numbers]] = [unpackSpaced(sounds, words), unpackTexts(asTyped), rest.map(unpackNumbers)];
        const cells = columns.map((at) => numbers[at]).map((number) => cell(read[number], typed[number], lost.includes(number)));
        return element("tr", {}, header(index.concepts[concept], "row"), ...cells);
      }),
    );
  }

  const languages = new Axis("languages", index.languages, index.columns);
  const concepts = new Axis("concepts", index.concepts, index.rows);
  table.closest(".scroll").before(languages.controls, concepts.controls);
})();
