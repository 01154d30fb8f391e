// Search over experiments, languages, concepts and words. The index loads on first use.
(() => {
  const input = document.getElementById("search");
  const panel = document.getElementById("search-results");
  if (!input || !panel) return;
  const { fold, load, root } = window.lexreport;
  const SHOWN = 30;
  let entries;

  async function prepare() {
    await load("search-index.js");
    const { pages, concepts, words } = window.lexreportIndex;
    entries ??= [
      ...pages.map(([name, kind, href]) => ({ keys: [fold(name)], name, detail: kind, href })),
      ...words.map(([form, ipa, languages, page]) => ({
        keys: ipa ? [fold(form), fold(ipa)] : [fold(form)],
        name: form,
        detail: `${ipa ? `[${ipa}] ` : ""}‘${concepts[page][0]}’ in ${languages}`,
        href: concepts[page][1],
      })),
    ];
  }

  function find(query) {
    const [exact, starting, containing] = [[], [], []];
    for (const entry of entries) {
      if (!entry.keys.some((key) => key.includes(query))) continue;
      if (entry.keys.includes(query)) exact.push(entry);
      else (entry.keys.some((key) => key.startsWith(query)) ? starting : containing).push(entry);
    }
    return exact.concat(starting, containing);
  }

  function item({ name, detail, href }) {
    const [row, link, word, note] = ["li", "a", "bdi", "small"].map((tag) => document.createElement(tag));
    word.textContent = name;
    note.textContent = detail;
    link.href = root + href;
    link.append(word, " ", note);
    row.append(link);
    return row;
  }

  async function show() {
    await prepare();
    const query = fold(input.value.trim());
    const found = query ? find(query) : [];
    panel.querySelector("ul").replaceChildren(...found.slice(0, SHOWN).map(item));
    panel.querySelector("p").textContent =
      found.length > SHOWN ? `The first ${SHOWN} of ${found.length}` : `${found.length || "Nothing"} found`;
    panel.hidden = !query;
  }

  input.addEventListener("input", show);
  input.addEventListener("focus", show);
  input.parentElement.addEventListener("keydown", (event) => {
    const stops = [input, ...panel.querySelectorAll("a")];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      event.preventDefault();
      stops[stops.indexOf(event.target) + step]?.focus();
    } else if (event.key === "Enter" && event.target === input) {
      stops[1]?.click();
    } else if (event.key === "Escape") {
      input.value = "";
      input.focus();
      panel.hidden = true;
    }
  });
  document.addEventListener("click", (event) => {
    if (!input.parentElement.contains(event.target)) panel.hidden = true;
  });
})();
