// A list of any length, of which only the lines in view exist.

class LongList {
  static LINE_HEIGHT = 22;

  constructor(view, count, makeLine) {
    Object.assign(this, { view, count, makeLine, lines: new Map(), body: make("div") });
    this.body.style.height = `${count * LongList.LINE_HEIGHT}px`;
    view.style.setProperty("--line-height", `${LongList.LINE_HEIGHT}px`);
    view.classList.add("long-list");
    view.tabIndex = 0;
    view.append(this.body);
    view.addEventListener("scroll", () => this.draw());
    new ResizeObserver(() => this.draw()).observe(view);
  }

  draw() {
    const SPARE = 4;
    const { scrollTop, clientHeight } = this.view;
    const first = Math.max(0, Math.floor(scrollTop / LongList.LINE_HEIGHT) - SPARE);
    const end = Math.min(this.count, first + clientHeight / LongList.LINE_HEIGHT + 2 * SPARE);
    const [old, lines] = [this.lines, new Map()];
    for (let index = first; index < end; index++) {
      const line = old.get(index) ?? this.makeLine(index);
      line.style.top = `${index * LongList.LINE_HEIGHT}px`;
      lines.set(index, line);
    }
    if (lines.size === old.size && old.has(first)) return;
    this.lines = lines;
    this.body.replaceChildren(...lines.values());
  }

  /** A line next to those in view comes in at the edge, and a far one with lines above it. */
  scrollToLine(index) {
    const { view } = this;
    const top = index * LongList.LINE_HEIGHT;
    const nearest = clamp(view.scrollTop, top + LongList.LINE_HEIGHT - view.clientHeight, top);
    const isFar = Math.abs(nearest - view.scrollTop) > LongList.LINE_HEIGHT;
    view.scrollTop = isFar ? top - view.clientHeight / 3 : nearest;
    this.draw();
  }
}
