// Reloads the page after a good build, and shows the error of a failed one above the old page.
(() => {
  const shown = document.currentScript.dataset.build;
  const panel = document.createElement("pre");
  panel.id = "lexreport-error";
  panel.setAttribute("role", "alert");
  panel.style.cssText =
    "position:fixed;inset:auto 0 0;z-index:9999;margin:0;padding:1rem;max-height:50vh;" +
    "overflow:auto;white-space:pre-wrap;background:#5c1010;color:#fff;font:14px/1.5 monospace";

  async function follow() {
    try {
      // The server holds this back until there is news. Hidden tabs would use up the connections.
      const waiting = document.hidden ? "" : `?after=${shown}`;
      const status = await (await fetch(`/__lexreport__/status${waiting}`)).json();
      if (status.build && status.build !== shown) return location.reload();
      const text = `The build failed. Any page behind this is from the last good one.\n\n${status.error}`;
      if (!status.error) panel.remove();
      else if (!panel.isConnected || panel.textContent !== text) {
        panel.textContent = text;
        document.body.append(panel);
      }
      setTimeout(follow, document.hidden ? 250 : 10);
    } catch {
      setTimeout(follow, 3000); // the server has stopped, and may come back
    }
  }
  follow();
})();
