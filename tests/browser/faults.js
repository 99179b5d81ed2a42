// Measures the open page or SVG file, and gives a sentence for each fault in its layout and its colours.
(() => {
  const faults = [];
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const box = (element) => element.getBoundingClientRect();
  const SLACK = 1;
  const inside = (a, b) =>
    a.left >= b.left - SLACK && a.right <= b.right + SLACK && a.top >= b.top - SLACK && a.bottom <= b.bottom + SLACK;
  const overlap = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > SLACK &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > SLACK;

  // Contrast as WCAG 2 defines it. Small text needs 4.5, and a line that has a meaning needs 3.
  const luminance = (colour) => {
    const linear = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
    const [red, green, blue] = colour.match(/[\d.]+/g).map((value) => linear(value / 255));
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  };
  const needContrast = (what, ink, ground, least) => {
    const [dark, light] = [luminance(ink), luminance(ground)].sort((a, b) => a - b);
    if ((light + 0.05) / (dark + 0.05) < least) faults.push(`low contrast: ${what}, ${ink} on ${ground}`);
  };
  const ground = (element) => {
    if (!element) return "rgb(255, 255, 255)";
    const colour = getComputedStyle(element).backgroundColor;
    return colour === "rgba(0, 0, 0, 0)" ? ground(element.parentElement) : colour;
  };

  for (const svg of all("svg")) {
    if (!svg.querySelector(":scope > title")?.textContent) faults.push("a picture has no title");
    const rectangles = all("rect", svg).map((element) => ({ element, place: box(element) }));
    const groundAt = (place) => {
      const beneath = rectangles.findLast((rectangle) => inside(place, rectangle.place));
      return beneath ? getComputedStyle(beneath.element).fill : ground(svg);
    };
    const texts = all("text", svg).map((element) => ({ element, place: box(element), words: element.textContent }));
    texts.forEach(({ element, place, words }, index) => {
      if (!inside(place, box(svg))) faults.push(`clipped: ${words}`);
      for (const other of texts.slice(0, index)) {
        if (overlap(place, other.place)) faults.push(`overlap: ${other.words} and ${words}`);
      }
      for (const rectangle of rectangles.filter(({ element }) => element.matches(".box, .stay"))) {
        const isOwn = element.matches(".name") && rectangle.element.parentElement === element.parentElement;
        if ((isOwn || overlap(place, rectangle.place)) && !inside(place, rectangle.place)) {
          faults.push(`out of its box: ${words}`);
        }
      }
      needContrast(words, getComputedStyle(element).fill, groundAt(place), 4.5);
    });
    for (const lane of all(".life", svg)) needContrast("a lane", getComputedStyle(lane).stroke, groundAt(box(lane)), 3);
  }

  if (document.body) {
    const root = document.documentElement;
    if (root.scrollWidth > root.clientWidth) faults.push(`too wide: ${root.scrollWidth} pixels`);
    for (const element of all("body :not(svg, svg *, style)")) {
      const words = [...element.childNodes].filter((node) => node.nodeType === Node.TEXT_NODE && node.data.trim());
      if (words.length) needContrast(element.textContent, getComputedStyle(element).color, ground(element), 4.5);
    }
    for (const cell of all("td, th")) {
      if (cell.scrollWidth > cell.clientWidth + SLACK) faults.push(`out of its cell: ${cell.textContent}`);
    }
    if (all("table").some((table) => !table.querySelector("thead th[scope=col]"))) faults.push("a table has no header");
    for (const link of all("a")) {
      if (!document.getElementById(link.hash.slice(1))) faults.push(`a link leads nowhere: ${link.textContent}`);
    }
  }
  if (all("parsererror").length) faults.push("the file is not well-formed");
  if (all("script, img, image, iframe, link, object, foreignObject").length) faults.push("an element is foreign");
  return faults;
})();
