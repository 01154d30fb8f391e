// Labels for the points of a flat plot, placed so that none covers another. Plotly cannot do this,
// and it depends on the plot's size on screen, so it is done here and again after every zoom.
window.lexreport.labels = (plot, ink, muted) => {
  const MOST = 60;
  const ANGLES = [0, 4, 6, 2, 7, 5, 1, 3].map((eighth) => (eighth * Math.PI) / 4);
  const frame = plot.getBoundingClientRect();
  const area = plot._fullLayout._size;
  const pen = document.createElement("canvas").getContext("2d");
  const overlap = (a, b) => Math.abs(a.x - b.x) * 2 < a.w + b.w && Math.abs(a.y - b.y) * 2 < a.h + b.h;
  const crosses = (a, b) => overlap(a, b) || a.line.some((dot) => overlap(dot, b)) || b.line.some((dot) => overlap(dot, a));

  const points = [];
  for (const group of plot.querySelectorAll(".subplot .scatterlayer .trace, .ternary .scatterlayer .trace")) {
    const { meta, text } = plot.data[group.__data__[0].trace.index];
    if (meta?.rank === undefined) continue;
    for (const marker of group.querySelectorAll(".point")) {
      const box = marker.getBoundingClientRect();
      const x = box.x + box.width / 2 - frame.x;
      const y = box.y + box.height / 2 - frame.y;
      if (box.width && overlap({ x, y, w: 4, h: 4 }, { x: area.l + area.w / 2, y: area.t + area.h / 2, w: area.w, h: area.h })) {
        points.push({ x, y, w: box.width, h: box.height, rank: meta.rank, text: text[marker.__data__.i] });
      }
    }
  }

  const top = plot.layout.ternary ? area.t - 28 : area.t;
  const [left, right, bottom] = plot.layout.ternary ? [0, frame.width, frame.height] : [area.l, frame.width, area.t + area.h];
  const taken = [];
  const labels = [];
  for (const point of points.toSorted((a, b) => a.rank - b.rank).slice(0, 400)) {
    if (labels.length >= MOST) break;
    const size = point.rank < 2 ? 13 : 12;
    pen.font = `${point.rank < 2 ? "bold " : ""}${size}px ${plot.layout.template.layout.font.family}`;
    const [w, h] = [pen.measureText(point.text).width + 4, size + 3];
    const reaches = point.rank < 2 ? [3, 16, 32, 52, 76, 104] : [2, 16, 32];
    const spots = reaches.flatMap((reach) =>
      ANGLES.map((angle) => {
        const [across, down] = [Math.cos(angle), Math.sin(angle)];
        const gap = point.w / 2 + reach;
        const line = [];
        for (let along = point.w / 2 + 3; along < gap - 2; along += 4) {
          line.push({ x: point.x + across * along, y: point.y + down * along, w: 1, h: 1 });
        }
        return { reach, line, w, h, x: point.x + across * gap + (Math.round(across) * w) / 2, y: point.y + down * gap + (Math.round(down) * h) / 2 };
      }),
    );
    const free = spots.filter(
      (spot) => spot.x - w / 2 >= left && spot.x + w / 2 <= right && spot.y - h / 2 >= top && spot.y + h / 2 <= bottom && !taken.some((other) => crosses(spot, other)),
    );
    // The points that matter most are labelled even where that covers others.
    const spot = free.find((each) => !points.some((other) => overlap(each, other))) ?? (point.rank < 2 && free[0]);
    if (!spot) continue;
    taken.push(spot);
    labels.push({
      text: point.rank < 2 ? `<b>${point.rank ? `<i>${point.text}</i>` : point.text}</b>` : point.text,
      font: { size, color: point.rank ? muted : ink },
      xref: "paper",
      yref: "paper",
      x: (point.x - area.l) / area.w,
      y: 1 - (point.y - area.t) / area.h,
      xanchor: "center",
      yanchor: "middle",
      ax: spot.x - point.x,
      ay: spot.y - point.y,
      arrowwidth: 0.6,
      arrowcolor: spot.reach > 3 ? muted : "rgba(0,0,0,0)",
      standoff: point.w / 2,
      borderpad: 0,
      bgcolor: plot.layout.template.layout.paper_bgcolor + "c0",
    });
  }
  return labels;
};
