// A synthetic network of many feeders, for the tests and the benchmark.

export const WORST = 137;

/**
 * Feeders of 12 sections, tied in pairs. The worst has 60, of which 20 in a row carry nothing.
 * @type {(count: number) => Record<string, string>}
 */
export function manyFeeders(count) {
  const sections = ["id,from,to,length_km,customers,device,feeder"];
  const ties = ["id,from,to"];
  for (let feeder = 1; feeder <= count; feeder++) {
    const isWorst = feeder === WORST;
    for (let place = 1; place <= (isWorst ? 60 : 12); place++) {
      const from = place === 1 ? `SS${Math.ceil(feeder / 10)}` : `n${feeder}.${place - 1}`;
      const isBare = isWorst && place > 20 && place <= 40;
      const length = isWorst ? 0.5 : 0.2 + (feeder % 7) / 10;
      const head = place === 1 ? `breaker,Feeder ${feeder}` : ",";
      const cells = [from, `n${feeder}.${place}`, length.toFixed(1), isBare ? 0 : 10, head];
      sections.push(`s${feeder}.${place},${cells.join()}`);
    }
    if (feeder % 2 === 0) ties.push(`t${feeder},n${feeder - 1}.12,n${feeder}.12`);
  }
  return {
    "sections.csv": sections.join("\n"),
    "ties.csv": ties.join("\n"),
    "settings.csv":
      "key,value\nfailures_per_100km_year,7\nrepair_h,1\ntravel_h,0.75\npatrol_h_per_km,0.25\n",
  };
}
