// Starts the page that the body names, with the data that the program embedded.

(async () => {
  /** @type {Record<string, (data: any) => unknown>} */
  const pages =
    {replay: (data) => new Player(data), live: showLive, study: showStudy, index: showIndex};
  try {
    const data = /** @type {HTMLElement} */ (document.getElementById("data"));
    await pages[document.body.dataset.page || ""](JSON.parse(data.textContent || ""));
  } catch (error) {
    const cause = /** @type {Error} */ (error).message;
    document.body.prepend(html("p", {class: "failure"}, [`This page cannot be shown: ${cause}`]));
    throw error;
  }
})();
