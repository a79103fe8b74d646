import { agingFault, evaluationCost } from "./fault.js";
import { figure, inTurn, print, runsInTurn, runText, scenario } from "./measure.js";

const thrust = (cells, dip) => ({ ...agingFault(cells), geometry: "dipping", sense: "thrust", dip });

export function dipping() {
  print("BP3, 60° thrust, 450 yr", runText(runsInTurn(scenario("bp3"))[0]));
  const dips = [60, 10, 3, 1];
  const [vertical, ...costs] = inTurn(
    () => evaluationCost(agingFault(1600), 3000),
    ...dips.map((dip) => () => evaluationCost(thrust(1600, dip), 3000)),
  );
  print(
    `An evaluation of 1600 cells at dips of ${dips.join(", ")}°`,
    `${costs.map((cost) => figure(cost / vertical)).join(", ")} times a vertical fault's`,
  );
}
