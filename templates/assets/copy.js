// Copies a table[data-copy] as LaTeX or Markdown, as it is sorted and filtered.
//   th[data-nocopy]    leaves its column out
//   cell[data-text]    is copied in place of the cell's text
//   .noted .note li    a note to the table within the same .noted, copied below it
(() => {
  const { element, tables } = window.lexreport;
  const markdown = (text) => text.replace(/[\\|*_`<>[\]&~$]/g, "\\$&");

  // Returns a cell's text on one line, without its badges.
  function textOf(cell) {
    if ("text" in cell.dataset) return cell.dataset.text;
    const copy = cell.cloneNode(true);
    copy.querySelectorAll("[data-nocopy], .badge").forEach((part) => part.remove());
    copy.querySelectorAll("br, small, p, div").forEach((part) => part.before(" "));
    return copy.textContent.replace(/\s+/g, " ").trim();
  }

  // Returns a table's texts: its head, body and notes, and whether each column is set to the right.
  // A cell that spans several places stands in the first, and leaves the others empty.
  function grid(table) {
    const body = tables.get(table)?.matching() ?? [...table.tBodies].flatMap((each) => [...each.rows]);
    const head = [...table.tHead.rows];
    const rows = [...head, ...body];
    const places = rows.map(() => []);
    rows.forEach((row, down) => {
      let across = 0;
      for (const cell of row.cells) {
        while (places[down][across]) across++;
        for (const [offset, line] of places.slice(down, down + cell.rowSpan).entries()) {
          for (let step = 0; step < cell.colSpan; step++) line[across + step] = { cell, first: !offset && !step };
        }
      }
    });
    const headers = places[head.length - 1].map(({ cell }) => cell);
    const columns = [...headers.keys()].filter((column) => !("nocopy" in headers[column].dataset));
    const text = (place) => (place?.first ? textOf(place.cell) : "");
    const sums = table.closest(".noted")?.querySelectorAll(".note li") ?? [];
    return {
      notes: [...sums].map((sum) => `† ${textOf(sum)}`),
      right: columns.map((column) => headers[column].matches(".number, .numbers th + th")),
      head: columns.map((column) => places.slice(0, head.length).map((line) => text(line[column])).join(" ").trim()),
      body: places.slice(head.length).map((line) => columns.map((column) => text(line[column]))),
    };
  }

  const LATEX = {
    "\\": "\\textbackslash{}", "~": "\\textasciitilde{}", "^": "\\textasciicircum{}", "<": "\\textless{}",
    ">": "\\textgreater{}", "|": "\\textbar{}", "[": "{[}", "]": "{]}", "*": "{*}", "–": "--", "≤": "$\\leq$",
    "≥": "$\\geq$", "₀": "$_0$", "ν₀": "$\\nu_0$", "✓": "", "✗": "",
    // TeX would curl these, or join two into a dash or a quotation mark.
    "'": "\\textquotesingle{}", '"': "\\textquotedbl{}", "`": "\\textasciigrave{}", "-": "-\\/", ",": ",\\/",
  };
  const SIGNS = /ν₀|([-,])(?=\1)|[\\~^<>|[\]*–≤≥₀✓✗&%$#_{}'"`]/g;
  // The scripts that Charis SIL lacks, with a free font for each.
  const SERIF_SCRIPTS = "Armenian Bengali Devanagari Ethiopic Georgian Gujarati Gurmukhi Hebrew Kannada Khmer Lao Malayalam Myanmar Sinhala Tamil Telugu Thai Tibetan";
  const SCRIPTS = [
    ...SERIF_SCRIPTS.split(" ").map((name) => [name, `{Noto Serif ${name}}[Script=${name}]`]),
    ["Arabic", "{Noto Naskh Arabic}[Script=Arabic]", "[\\p{sc=Arabic}ـ]"],
    // Charis SIL has the Greek letters of the IPA.
    ["Greek", "{Noto Serif}", "(?![βθχ](?!\\p{M}*\\p{sc=Greek}))\\p{sc=Greek}"],
    ["CJK", "{Noto Serif CJK SC}", "[\\p{sc=Han}\\p{scx=Hiragana}\\p{scx=Katakana}\\p{sc=Hangul}]"],
  ].map(([name, font, letter = `\\p{sc=${name}}`]) => ({
    font,
    command: `\\${name.toLowerCase()}font`,
    isRightToLeft: name === "Arabic" || name === "Hebrew",
    run: new RegExp(`${letter}(?:\\p{M}|\\u200c|\\u200d| ?${letter})*`, "gu"),
  }));

  // Returns text as LaTeX, with each run of another script in its own font.
  function latex(text) {
    let escaped = text.replace(SIGNS, (sign) => LATEX[sign] ?? `\\${sign}`).trim();
    for (const { run, command, isRightToLeft } of SCRIPTS) {
      escaped = escaped.replace(run, `${isRightToLeft ? "\\righttoleft" : ""}{${command} $&}`);
    }
    return escaped;
  }

  // Returns the lines of LaTeX after a comment that gives all that their preamble needs.
  function withPreamble(lines, packages) {
    const uses = (command) => lines.some((line) => line.includes(command));
    const preamble = [
      `\\usepackage{${["fontspec", ...packages].join(", ")}}`,
      "\\setmainfont{Charis SIL} % or another font that has the IPA",
      ...SCRIPTS.filter(({ command }) => uses(command)).map(({ command, font }) => `\\newfontfamily${command}${font}`),
    ];
    if (uses("\\righttoleft")) {
      preamble.push(
        "\\ifdefined\\textdir \\protected\\def\\righttoleft#1{\\mbox{\\textdir TRT #1}}",
        "\\else \\TeXXeTstate=1 \\protected\\def\\righttoleft#1{\\mbox{\\beginR #1\\endR}} \\fi",
      );
    }
    return ["% Compile twice with XeLaTeX or LuaLaTeX, with these lines in the preamble:", ...preamble.map((line) => `%   ${line}`), ...lines];
  }

  // Widths are in ems. A standard article's line holds at least so many in \footnotesize.
  const LINE = 39;
  const GUTTER = 0.8;
  const sum = (numbers) => numbers.reduce((total, each) => total + each, 0);
  const widest = (texts) => texts.reduce((most, text) => Math.max(most, ems(text)), 0) + GUTTER;
  const wordsOf = (texts) => texts.flatMap((text) => text.split(" "));

  // Returns a generous estimate of a text's width in Charis SIL.
  function ems(text) {
    const count = (letters) => text.match(letters)?.length ?? 0;
    const broad = count(/[mwMW%æœɯɰɱʍ\p{Ideographic}]/gu) + count(/\p{Lu}/gu) / 2;
    return 0.56 * count(/\P{M}/gu) + 0.32 * broad - 0.2 * count(/[ .,:;()[\]fijlrt]/g);
  }

  // Returns each column with its `least` width, where every space breaks, and its `most`, where none does.
  function measured({ right, head, body }, turnsNumberHeaders) {
    return head.map((header, index) => {
      const cells = body.map((row) => row[index]);
      const isTurned = turnsNumberHeaders && right[index];
      const texts = isTurned ? ["00", ...cells] : [header, ...cells];
      return { header, cells, isTurned, isRight: right[index], least: widest(wordsOf(texts)), most: widest(texts) };
    });
  }

  // Returns the columns in panels no wider than `limit`, each of which begins with the first column.
  function split([first, ...others], limit) {
    const panels = [[first]];
    for (const column of others) {
      const width = sum([...panels.at(-1), column].map((each) => each.least));
      if (panels.at(-1).length > 1 && width > limit) panels.push([first]);
      panels.at(-1).push(column);
    }
    return panels;
  }

  // Returns the fewest panels that fit the line, of about equal width. Headers turn if that saves one.
  function panelsOf(table) {
    const [level, turned] = [measured(table, false), measured(table, true)];
    const count = (columns, limit = LINE) => split(columns, limit).length;
    const columns = count(turned) < count(level) ? turned : level;
    let limit = LINE;
    while (limit > 0 && count(columns, limit - 1) === count(columns)) limit--;
    return split(columns, limit);
  }

  // Returns each column's type. Where they must wrap, they share the spare room by how much each wants.
  function columnTypes(columns) {
    const [least, most] = ["least", "most"].map((width) => sum(columns.map((column) => column[width])));
    if (most <= LINE) return columns.map((column) => (column.isRight ? "r" : "l"));
    const wanted = (column) => Math.sqrt(column.most - column.least);
    const spare = Math.max(LINE - least, 0) / (sum(columns.map(wanted)) || 1);
    return columns.map((column) => {
      const share = (column.least + spare * wanted(column)) / Math.max(LINE, least);
      const width = `\\dimexpr${Math.floor(1000 * share) / 1000}\\linewidth-2\\tabcolsep`;
      return `>{\\ragged${column.isRight ? "left" : "right"}\\arraybackslash}p{${width}}`;
    });
  }

  // Returns a table that fits a page's width and runs over as many pages as it needs.
  function latexTable(table, caption) {
    const row = (cells) => `${cells.join(" & ")} \\\\`;
    const header = ({ header, isTurned }) => (isTurned ? `\\rotatebox{90}{${latex(header)}}` : latex(header));
    const panels = panelsOf(table).flatMap((columns, number) => {
      const head = ["\\toprule", row(columns.map(header)), "\\midrule"];
      const rows = table.body.map((_, down) => columns.map((column) => latex(column.cells[down])));
      // A later panel of a triangle has nothing to say of the first rows.
      const filled = rows.filter((cells) => !number || cells.slice(1).some(Boolean));
      return [
        ...(number ? ["\\addtocounter{table}{-1}"] : []),
        `\\begin{longtable}{${columnTypes(columns).join("")}}`,
        row([number ? `\\caption[]{${latex(caption)} (continued)}` : `\\caption{${latex(caption)}}`]),
        ...head, "\\endfirsthead", ...head, "\\endhead", "\\bottomrule", "\\endfoot", ...filled.map(row), "\\end{longtable}",
      ];
    });
    const notes = table.notes.map((note) => `\\noindent ${latex(note)}\\par`);
    const lines = ["\\begingroup\\footnotesize\\setlength{\\tabcolsep}{0.4em}", ...panels, ...notes, "\\endgroup"];
    return withPreamble(lines, ["array", "booktabs", "graphicx", "longtable"]);
  }

  const FORMATS = {
    LaTeX: latexTable,
    Markdown({ right, head, body, notes }) {
      const line = (cells) => `| ${cells.map(markdown).join(" | ")} |`;
      return [line(head), line(right.map((each) => (each ? "---:" : ":---"))), ...body.map(line), ...notes.flatMap((note) => ["", markdown(note)])];
    },
  };

  // Puts text on the clipboard. Its interface is missing from pages served over plain http.
  async function copy(text, status) {
    try {
      await navigator.clipboard.writeText(text);
      status.textContent = "Copied";
    } catch {
      const [area, focused] = [element("textarea", { value: text }), document.activeElement];
      status.after(area);
      area.select();
      const copied = document.execCommand("copy");
      status.textContent = copied ? "Copied" : "Copy it from here:";
      if (!copied) return;
      area.remove();
      focused.focus();
    }
    setTimeout(() => (status.textContent = ""), 2000);
  }

  // Returns a line of buttons, each of which copies what its function in `texts` gives.
  function tools(lead, texts) {
    const status = element("span", { role: "status", className: "copied" });
    const buttons = Object.entries(texts).map(([name, text]) =>
      element("button", { type: "button", onclick: () => copy(text(), status) }, name),
    );
    return element("p", { className: "tools" }, status, lead, ...buttons);
  }

  for (const table of document.querySelectorAll("table[data-copy]")) {
    const texts = Object.entries(FORMATS).map(([name, lines]) => [name, () => `${lines(grid(table), table.dataset.copy).join("\n")}\n`]);
    (tables.get(table)?.more ?? table.closest(".scroll") ?? table).after(tools("Copy as ", Object.fromEntries(texts)));
  }

  for (const passage of document.querySelectorAll("div[data-copy]")) {
    const text = (escape) => `${[...passage.querySelectorAll("p, li")].map((part) => escape(textOf(part))).join("\n\n")}\n`;
    passage.after(tools("Copy as ", { Text: () => text(String), LaTeX: () => withPreamble([text(latex)], []).join("\n") }));
  }
})();
