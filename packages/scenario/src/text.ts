import { stringify } from "smol-toml";

/** A law's text is written line by line, unless it holds what a literal string of TOML cannot. */
function withReadableLaws(toml: string): string {
  return toml.replace(/^lawText = (".*")$/gm, (line, quoted) => {
    const text: string = JSON.parse(quoted);
    return /'''|'$|[^\P{Cc}\n\t]/u.test(text) ? line : `lawText = '''\n${text}'''`;
  });
}

/** As a scenario file, under a comment. */
export function scenarioText(scenario: object, comment = ""): string {
  const lines = comment
    .split(/[\r\n]+/)
    .filter(Boolean)
    .map((line) => `# ${line.replace(/\p{Cc}/gu, " ")}\n`);
  return `${lines.join("")}${withReadableLaws(stringify(JSON.parse(JSON.stringify(scenario))))}\n`;
}
