// A synthetic fault whose events are known in closed form.
const SHEAR_MODULUS = 3e10;
export const [LENGTH, CELL] = [4e4, 200];

/**
 * Each event's slip rate is a Gaussian pulse in time, over `cells` cells from `first`. It is above 1/30 of its peak for
 * `fast` seconds. Its hypocentre weakens by 2 MPa for each metre of slip.
 */
export function syntheticEvents(list, rows = 200) {
  const tables = { eventHistories: [], eventProfiles: [] };
  const events = list.map(({ time, first = 0, cells = 20, fast = 10, peak = 1, ...more }, k) => {
    const width = fast / 2 / Math.sqrt(Math.log(30));
    const [extent, slip, duration] = [cells * CELL, peak * width * Math.sqrt(Math.PI), 6 * width];
    for (let i = 0, slipped = 0; i <= rows; i++) {
      const maxSlipRate = peak * Math.exp(-(((6 * i) / rows - 3) ** 2));
      const momentRate = SHEAR_MODULUS * extent * maxSlipRate;
      const at = { event: k + 1, time: (duration * i) / rows };
      tables.eventHistories.push({
        ...at,
        momentRate,
        maxSlipRate,
        slip: slipped,
        shearStress: 3e7 - 2e6 * slipped,
      });
      slipped += (maxSlipRate * duration) / rows;
    }
    for (let i = 0; i < cells; i++) {
      const position = ((first + i + 0.5) * CELL) % LENGTH;
      tables.eventProfiles.push({
        event: k + 1,
        position,
        slip,
        stressDrop: 1e6,
        arrival: i / 10,
        riseTime: fast,
        breakdownWork: 1e5,
      });
    }
    const from = first * CELL;
    return {
      ...{
        time,
        duration,
        timeAboveThreshold: duration,
        peakSlipRate: peak,
        slip,
        stressDrop: 1e6,
        complete: true,
      },
      ...{ hypocenter: from + CELL / 2, from, to: (from + extent) % LENGTH || LENGTH, extent },
      ...{ moment: SHEAR_MODULUS * extent * slip, breakdownWork: 1e5 * slip, riseTime: fast },
      ...more,
    };
  });
  const tableOf = (all) =>
    Object.fromEntries(
      Object.keys(all[0] ?? { event: 0 }).map((name) => [name, Float64Array.from(all, (row) => row[name])]),
    );
  // The series has no row in any event, so all that is drawn of one comes from its own tables.
  const time = Float64Array.of(0, (events.at(-1)?.time ?? 0) + 1e3);
  return {
    output: {
      series: { time, maxSlipRate: time.map(() => 1e-9) },
      eventHistories: tableOf(tables.eventHistories),
      eventProfiles: tableOf(tables.eventProfiles),
    },
    info: {
      title: "Synthetic",
      model: "fault-1d",
      events,
      peakSlipRate: events.reduce((most, { peakSlipRate }) => Math.max(most, peakSlipRate), 0),
      fault: { length: LENGTH, freeSurface: false, stations: [] },
    },
  };
}
