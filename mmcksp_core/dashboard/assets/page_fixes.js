if (!window.pageFixesApplied) {
  window.pageFixesApplied = true;

  // Scrolling the page over a number field must not change the number.
  addEventListener("wheel", ({ target }) => target.type === "number" && target.blur());

  // Whoever scrolled down to the options would miss the search. The wait lets a double click end.
  addEventListener("click", ({ target }) => {
    const column = target.closest?.(".st-key-run button")?.closest('[data-testid="stColumn"]');
    const answer = column?.nextElementSibling;
    if (!answer) return;
    setTimeout(() => {
      const { top } = answer.getBoundingClientRect();
      if (top >= 0 && top < innerHeight / 2) return;
      answer.style.scrollMarginTop = "6rem";
      answer.scrollIntoView();
    }, 500);
  });

  // Streamlit blames a stopped server on the internet, or gives a command that is not ours.
  new MutationObserver(() => {
    const title = document.querySelector('[role="dialog"] > h2');
    const theirs = title?.nextElementSibling;
    if (title?.textContent !== "Connection error" || !theirs || theirs.nextElementSibling) return;
    const ours = theirs.cloneNode();
    ours.textContent =
      "mmcksp has stopped, or cannot be reached. Start it again. If you kept your study on this " +
      "computer, you can then continue it from the Network page.";
    theirs.style.display = "none";
    theirs.after(ours);
  }).observe(document.body, { childList: true, subtree: true });

  // Streamlit rebuilds a chart whenever its data changes, so a live one would blink at every poll.
  // A still copy of it fills the gap.
  let still = null;
  new MutationObserver(() => {
    const progress = document.querySelector('[class*="st-key-progress_"]');
    const chart = progress?.querySelector(".js-plotly-plot:has(.main-svg .trace, .main-svg image)");
    if (progress && !chart) {
      if (still && !still.isConnected) document.body.append(still);
      return;
    }
    still?.remove();
    still = chart?.cloneNode(true);
    if (still) {
      const { left, top, width, height } = chart.getBoundingClientRect();
      still.style.cssText = `position: fixed; pointer-events: none;
        left: ${left}px; top: ${top}px; width: ${width}px; height: ${height}px`;
    }
  }).observe(document.getElementById("root"), { childList: true, subtree: true });
}
