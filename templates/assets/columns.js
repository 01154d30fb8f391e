// Gives a long heat map's columns their links and hover text (see report/figures/heat_map.py).
(() => {
  const { root, shape, unpackNumbers } = window.lexreport;

  window.lexreport.unpackColumns = (target) => {
    if (target.querySelector("a")) return;
    const { concepts, columns } = window.lexreport.names[target.dataset.experiment];
    const percents = unpackNumbers(target.dataset.percents);
    const clusters = columns.length - 1;
    const links = unpackNumbers(target.dataset.concepts).map((concept, column) => {
      const [name, href] = concepts[concept];
      const shares = percents.slice(column * clusters, (column + 1) * clusters).map((percent, k) => [percent, columns[k][0]]);
      const lines = shares.filter(([percent]) => percent).sort((a, b) => b[0] - a[0]).map(([percent, cluster]) => `${cluster}: ${(percent / 100).toFixed(2)}`);
      const link = shape("a", { href: `${root}${href}#${target.dataset.anchor}`, tabindex: -1 });
      link.append(shape("title", {}, [name, ...lines].join("\n")), shape("path", { d: `M${column} 0h1v${clusters}h-1z` }));
      return link;
    });
    target.replaceChildren(...links);
  };
})();
