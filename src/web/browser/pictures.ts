// The small pictures: looks, schemes and pages. They are fetched one at a time, only while in view, and only once
// the author pauses, so that the large card never waits for them.

import { LATER_KEY } from "../tuner/protocol.js";
import { ask } from "./requests.js";

interface SmallPicture {
  image: HTMLImageElement;
  /** What it is to show now; undefined to leave it as it is. */
  wanted(): URLSearchParams | undefined;
  drawnFor?: string | undefined;
}

export class Pictures {
  readonly #all = new Map<Element, SmallPicture>();
  readonly #inView = new Set<Element>();
  readonly #observer = new IntersectionObserver((entries) => this.#see(entries), { rootMargin: "200px" });
  #pause = AbortSignal.abort();
  #isDrawing = false;

  /** @param holder has the <img> inside it. */
  add(holder: Element, wanted: SmallPicture["wanted"]): void {
    this.#all.set(holder, { image: holder.querySelector("img") as HTMLImageElement, wanted });
    this.#observer.observe(holder);
  }

  remove(holder: Element): void {
    URL.revokeObjectURL(this.#all.get(holder)?.image.src ?? "");
    this.#all.delete(holder);
    this.#inView.delete(holder);
    this.#observer.unobserve(holder);
  }

  /** Draws what is wanted until `pause` is aborted. */
  drawDuring(pause: AbortSignal): void {
    this.#pause = pause;
    this.#draw();
  }

  #see(entries: IntersectionObserverEntry[]): void {
    for (const { target, isIntersecting } of entries) {
      if (isIntersecting) this.#inView.add(target);
      else this.#inView.delete(target);
    }
    this.#draw();
  }

  #next(): [SmallPicture, URLSearchParams] | undefined {
    for (const holder of this.#inView) {
      const picture = this.#all.get(holder);
      const query = picture?.wanted();
      if (picture && query && String(query) !== picture.drawnFor) return [picture, query];
    }
    return undefined;
  }

  async #draw(): Promise<void> {
    if (this.#isDrawing) return;
    this.#isDrawing = true;
    for (let next = this.#next(); next && !this.#pause.aborted; next = this.#next()) {
      const [picture, query] = next;
      const pause = this.#pause;
      const drawnFor = String(query);
      query.set(LATER_KEY, "1");
      // The large card or a caption says why a picture fails.
      const blob = await ask("/card.png", query, { signal: pause })
        .then((response) => response.blob())
        .catch(() => undefined);
      if (!blob && pause.aborted) continue;
      picture.drawnFor = drawnFor;
      URL.revokeObjectURL(picture.image.src);
      if (blob) picture.image.src = URL.createObjectURL(blob);
      else picture.image.removeAttribute("src");
    }
    this.#isDrawing = false;
  }
}
