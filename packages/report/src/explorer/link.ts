// The explorer's settings, kept after the # of its address. Browsers send that part to no server.

/** In characters. A law of the shelf takes a few thousand. */
export const LONGEST_LINK = 60_000;
const MOST_COMPLAINTS = 5;

const quoted = (text: string): string => `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;

/** Settings by name. One that is at its default is left out. */
export class Link {
  private readonly values = new Map<string, string>();
  private readonly unread = new Set<string>();
  private readonly refused: string[] = [];

  /** `changed` is called after each change. A fragment that is `foreign` to the page is held to the limit. */
  constructor(
    fragment: string,
    private readonly changed: () => void = () => {},
    foreign = true,
  ) {
    if (foreign && fragment.length > LONGEST_LINK) {
      this.refused.push(`It is longer than ${LONGEST_LINK} characters.`);
      return;
    }
    for (const pair of fragment.replace(/^#/, "").split("&").filter(Boolean)) {
      try {
        const [key, ...value] = pair.split("=").map(decodeURIComponent);
        this.values.set(key, value.join("="));
        this.unread.add(key);
      } catch {
        this.refused.push(`${quoted(pair)} is damaged, or was cut short.`);
      }
    }
  }

  text(key: string): string | undefined {
    this.unread.delete(key);
    return this.values.get(key);
  }

  /** Those whose names start so, by the rest of their names. */
  under(prefix: string): [string, string][] {
    const keys = [...this.values.keys()].filter((key) => key.startsWith(prefix));
    return keys.map((key) => [key.slice(prefix.length), this.text(key) as string]);
  }

  choice(key: string, options: readonly string[]): string | undefined {
    const text = this.text(key);
    if (text === undefined || options.includes(text)) return text;
    return this.refuse(key, `must be one of ${options.map(quoted).join(", ")}`);
  }

  number(key: string, min: number, max: number): number | undefined {
    const text = this.text(key);
    if (text === undefined) return undefined;
    const value = text.trim() === "" ? Number.NaN : Number(text);
    return value >= min && value <= max ? value : this.refuse(key, `must be a number from ${min} to ${max}`);
  }

  refuse(key: string, why: string): undefined {
    this.refused.push(`${quoted(key)} is ${quoted(this.values.get(key) ?? "")}, but ${why}.`);
    this.values.delete(key);
    return undefined;
  }

  /** Undefined takes it out. */
  set(key: string, value: string | undefined): void {
    if (value === this.values.get(key)) return;
    if (value === undefined) this.values.delete(key);
    else this.values.set(key, value);
    this.changed();
  }

  /** Of all that could not be used, once every setting has been read. */
  complaint(): string | undefined {
    const all = [...this.refused, ...[...this.unread].map((key) => `${quoted(key)} is not a setting.`)];
    for (const key of this.unread) this.values.delete(key);
    if (all.length === 0) return undefined;
    const more = all.length > MOST_COMPLAINTS ? ` And ${all.length - MOST_COMPLAINTS} more.` : "";
    return `Not all of this link could be used, so defaults stand in. ${all.slice(0, MOST_COMPLAINTS).join(" ")}${more}`;
  }

  toString(): string {
    // Half of a surrogate pair cannot be encoded. Programs that find links in text may end one at a bracket.
    const encoded = (text: string): string =>
      encodeURIComponent(text.replace(/\p{Cs}/gu, "\uFFFD")).replace(
        /[()*'!]/g,
        (mark) => `%${mark.charCodeAt(0).toString(16)}`,
      );
    return [...this.values].map((pair) => pair.map(encoded).join("=")).join("&");
  }
}
