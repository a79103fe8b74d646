import type { Film } from "../charts/chart.js";
import { button, element } from "./dom.js";

/** Slow enough to follow a front by eye, ms. */
const FRAME_TIME = 120;

/** The controls of a film. They are the browser's own, so keys, touch and screen readers all work. */
export class Player {
  private readonly toggle = button("Play", () => (this.timer === undefined ? this.play() : this.pause()));
  private readonly slider = element("input", { type: "range", min: "0", ariaLabel: "Frame" });
  private readonly clock = element("span", { className: "clock" });
  readonly node = element("div", { className: "player", hidden: true }, this.toggle, this.slider, this.clock);
  private captions: string[] = [];
  private timer?: ReturnType<typeof setTimeout>;
  /** A film opens at its most telling frame, but first plays from its start. */
  private moved = false;

  constructor(private readonly draw: (frame: number) => void) {
    this.slider.oninput = () => {
      this.pause();
      this.go(this.slider.valueAsNumber);
    };
    this.slider.onkeydown = (event) => {
      if (event.key !== " ") return;
      event.preventDefault();
      this.toggle.click();
    };
  }

  load(film: Film | undefined): void {
    this.pause();
    this.node.hidden = !film;
    this.moved = false;
    if (!film) return;
    this.captions = film.captions;
    this.slider.max = String(film.captions.length - 1);
    this.point(film.shown);
  }

  private point(frame: number): void {
    this.slider.value = String(frame);
    this.slider.ariaValueText = this.captions[frame];
    this.clock.textContent = this.captions[frame];
  }

  private go(frame: number): void {
    this.moved = true;
    this.point(frame);
    this.draw(frame);
  }

  private play(): void {
    const last = this.captions.length - 1;
    const advance = (frame: number): void => {
      this.go(frame);
      // Once it is folded away or replaced, no one is watching.
      if (frame === last || this.node.offsetParent === null) this.pause();
      else this.timer = setTimeout(() => advance(frame + 1), FRAME_TIME);
    };
    this.toggle.textContent = "Pause";
    const now = this.slider.valueAsNumber;
    advance(this.moved && now < last ? now + 1 : 0);
  }

  private pause(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.toggle.textContent = "Play";
  }
}
