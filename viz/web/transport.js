// Play, pause, step and the slider.

const STEP_MILLISECONDS = 650;
/** Beyond this many steps, play speeds up so that a run of hundreds still ends soon. */
const UNHURRIED_STEPS = 20;

class Transport {
  /**
   * @param {Stage} stage
   * @param {() => void} moved
   */
  constructor(stage, moved) {
    this.stage = stage;
    this.moved = moved;
    this.timer = 0;
    this.playButton = button("play", "Play", "Play or pause (space)", () => this.toggle());
    this.slider = html("input", {"id": "slider", "type": "range", "min": 0, "aria-label": "Step"});
    this.slider.addEventListener("input", () => this.seek(Number(this.slider.value)));
    this.counter = html("output", {id: "counter"});
    this.element = html("div", {class: "transport"}, [
      button("first", "«", "To the start (Home)", () => this.seek(0)),
      button("back", "‹", "One step back (←)", () => this.step(-1)),
      this.playButton,
      button("forward", "›", "One step on (→)", () => this.step(1)),
      button("last", "»", "To the end (End)", () => this.seek(Infinity)),
      this.slider,
      this.counter,
    ]);
    this.element.hidden = stage.traces().length === 0;
  }

  /** @param {number} position */
  seek(position) {
    this.pause();
    this.stage.position = clamp(position, 0, this.stage.lastPosition());
    this.moved();
  }

  /** @param {number} count */
  step(count) {
    this.seek(this.stage.position + count);
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = 0;
    this.playButton.textContent = "Play";
  }

  toggle() {
    if (this.timer) {
      this.pause();
      return;
    }
    const {position} = this.stage;
    this.playFrom(position < this.stage.lastPosition() ? position + 1 : 0);
  }

  /** @param {number} position */
  playFrom(position) {
    this.seek(position);
    if (position >= this.stage.lastPosition()) return;
    const haste = Math.max(1, position / UNHURRIED_STEPS) ** 2;
    const stride = Math.ceil(haste / 16);
    this.playButton.textContent = "Pause";
    this.timer =
      setTimeout(() => this.playFrom(position + stride), (STEP_MILLISECONDS * stride) / haste);
  }

  show() {
    const last = this.stage.lastPosition();
    this.slider.max = String(last);
    this.slider.value = String(this.stage.position);
    this.counter.textContent = `step ${this.stage.position} of ${last}`;
  }
}
