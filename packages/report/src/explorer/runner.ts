import { pageData } from "../browser/dom.js";
import type { Request } from "./messages.js";

let script: string | undefined;

/** A worker of one panel's own, so that no panel can be given another's answer. */
export class Runner<Task extends Request["task"], Answer> {
  private worker?: Worker;
  private latest = 0;
  private wanted = 0;

  /** `latest` is false for an answer that a newer task has overtaken. */
  constructor(private readonly show: (answer: Answer, latest: boolean) => void) {}

  ask(task: Task): void {
    this.worker ??= this.start();
    this.worker.postMessage({ id: ++this.latest, task });
  }

  /** No answer to any task so far will be shown. */
  forget(): void {
    this.worker?.postMessage({ id: ++this.latest, task: { stop: true } });
    this.wanted = this.latest + 1;
  }

  private start(): Worker {
    // It comes from the page itself, so that it also runs from a file.
    script ??= URL.createObjectURL(
      new Blob([pageData<{ worker: string }>().worker], { type: "text/javascript" }),
    );
    const worker = new Worker(script);
    worker.onmessage = ({ data: { id, answer } }: MessageEvent<{ id: number; answer: Answer }>) => {
      if (id >= this.wanted) this.show(answer, id === this.latest);
    };
    return worker;
  }
}
