// Runs before the first paint, so that a chosen theme does not flash.
(() => {
  const page = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)");
  const changed = () => document.dispatchEvent(new Event("themechange"));
  page.classList.add("js");
  try {
    page.dataset.theme = localStorage.getItem("lexreport-theme") ?? "";
  } catch {
    // Storage may be forbidden under file://; the system's theme still applies.
  }
  system.addEventListener("change", changed);
  document.addEventListener("click", (event) => {
    if (event.target.id !== "theme") return;
    const dark = page.dataset.theme ? page.dataset.theme === "dark" : system.matches;
    page.dataset.theme = dark ? "light" : "dark";
    try {
      localStorage.setItem("lexreport-theme", page.dataset.theme);
    } catch {
      // The choice then lasts for this page only.
    }
    changed();
  });

  const loading = {};
  const LOOKALIKES = { ł: "l", ø: "o", đ: "d", ħ: "h", ı: "i", ß: "ss", æ: "ae", œ: "oe", ɡ: "g", ς: "σ", ː: "" };

  // These three undo lexreport/report/packing.py.
  const DIGITS = String.fromCharCode(...Array(127).keys()).slice(40).replace(/[<>\\]/g, "");
  const FINAL = 72;
  function unpackNumbers(text) {
    const numbers = [];
    let rest = 0;
    for (const character of text) {
      const digit = DIGITS.indexOf(character);
      if (digit < FINAL) numbers.push(rest * FINAL + digit);
      rest = digit < FINAL ? 0 : rest * (DIGITS.length - FINAL) + digit - FINAL;
    }
    return numbers;
  }
  const unpackTexts = (text) => text.split(text[0]).slice(1);
  function unpackSpaced(packedItems, numbers) {
    const [items, texts] = [unpackTexts(packedItems), [[]]];
    for (const number of unpackNumbers(numbers)) {
      if (number) texts.at(-1).push(items[number - 1]);
      else texts.push([]);
    }
    return texts.slice(0, -1).map((text) => text.join(" "));
  }

  // What the other scripts share.
  window.lexreport = {
    root: page.dataset.root,
    unpackNumbers,
    unpackSpaced,
    unpackTexts,
    // On a concept's page: its distinct words, and each language's number among them.
    said() {
      const [words, numbers] = JSON.parse(document.getElementById("said").textContent);
      return { words: unpackTexts(words), numbers: unpackNumbers(numbers) };
    },
    // An element with these properties and children. Strings among the children stay text.
    element(tag, properties, ...children) {
      const made = Object.assign(document.createElement(tag), properties);
      made.append(...children);
      return made;
    },
    // The same in SVG, with attributes and text.
    shape(tag, attributes, text = "") {
      const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
      for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
      made.textContent = text;
      return made;
    },
    // Text without case or accents, for searching.
    fold: (text) =>
      text.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "").replace(/[łøđħıßæœɡςː]/g, (letter) => LOOKALIKES[letter]),
    // A classic script, once and on demand: fetch and modules fail under file://.
    load: (name) =>
      (loading[name] ??= new Promise((resolve, reject) => {
        const script = document.createElement("script");
        Object.assign(script, { src: `${page.dataset.root}assets/${name}`, onload: resolve, onerror: reject });
        document.head.append(script);
      })),
  };
})();
