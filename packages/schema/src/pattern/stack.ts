const FRAME = 3;
/** About a million frames, in 12 MB. */
const MAX_CELLS = FRAME * 2 ** 20;

/**
 * The backtracking stack. A frame is a choice (an instruction, a position and a run's progress), or it undoes a
 * write: then its target is negative, the complement of the register, and its value is what the register held.
 */
export class Stack {
  size = 0;
  /** Set when a frame did not fit. The result of the match is then unknown. */
  overflowed = false;
  /** The frame last popped. */
  target = 0;
  value = 0;
  progress = 0;
  #cells = new Int32Array(FRAME * 4);

  push(target: number, value: number, progress = 0): void {
    const at = this.size * FRAME;
    if (at === MAX_CELLS) {
      this.overflowed = true;
      return;
    }
    if (at === this.#cells.length) {
      const larger = new Int32Array(at * 2);
      larger.set(this.#cells);
      this.#cells = larger;
    }
    this.#cells[at] = target;
    this.#cells[at + 1] = value;
    this.#cells[at + 2] = progress;
    this.size++;
  }

  pop(): void {
    this.#load(--this.size);
  }

  /** Drops the choices above `base`, keeping the frames that undo writes. */
  dropChoices(base: number): void {
    const top = this.size;
    this.size = base;
    for (let frame = base; frame < top; frame++) {
      this.#load(frame);
      if (this.target < 0) this.push(this.target, this.value);
    }
  }

  #load(frame: number): void {
    this.target = this.#cells[frame * FRAME] as number;
    this.value = this.#cells[frame * FRAME + 1] as number;
    this.progress = this.#cells[frame * FRAME + 2] as number;
  }
}
