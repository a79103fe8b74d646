/** The size of a rupture in three dimensions. A fault in section does not know its length along strike. */
export interface EventSize {
  /** N·m */
  seismicMoment: number;
  /** Mw = ⅔·(log10 M0 − 9.1), the IASPEI standard. Missing for an event that has not slipped yet. */
  magnitude?: number;
}

/** `moment` is per unit length along strike, N. With no length given, the rupture is taken to be square. */
export function eventSize(
  { moment, extent }: { moment: number; extent: number },
  strikeLength: number = extent,
): EventSize {
  const seismicMoment = moment * strikeLength;
  return {
    seismicMoment,
    magnitude: seismicMoment > 0 ? (Math.log10(seismicMoment) - 9.1) / 1.5 : undefined,
  };
}
