import { pageHtml } from "../page/html.js";
import { EXPLORER_SCRIPT, WORKER_SCRIPT } from "./bundles.generated.js";

/** The explorer as one self-contained page, which works from a file or any web server. */
export function explorerHtml(): string {
  return pageHtml("Gouge explorer", { worker: WORKER_SCRIPT }, EXPLORER_SCRIPT);
}
