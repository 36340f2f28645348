// A paradigm as small tables, which fit a phone: number goes across, person or case goes down, and
// each combination of the other features gets a table of its own.

import { compareTags, grouped, tagInfo } from "./tags.js";

const MOST_COLUMNS = 4;
const HUGE = 100; // cells, past which a short table comes first
const SHORT = 12; // cells that are enough for that

const isUsualRow = ({ category }) => category === "person" || category === "case";
const keyOf = (tags) => tags.join("\n");

/**
 * A table is `{tags, columns, rows, cells}`. A row or a column is its tags; `cells` goes by row and
 * then by column. The first `short` tables are enough at first.
 */
export function tablesOf(cells) {
  const across = fullestSlot(cells, (info) => info.category === "number", MOST_COLUMNS);
  const placed = [];
  let waiting = cells;
  for (const fits of [isUsualRow, () => true]) {
    for (let down; (down = fullestSlot(waiting, (info) => info.slot !== across?.slot && fits(info))); ) {
      // Where verbs agree in gender, only some persons do, so it cannot part the tables.
      const isDown = ({ slot, category, holder }) => slot === down.slot
        || (down.category === "person" && category === "gender" && holder === down.holder);
      const has = (cell) => cell.tags.some((tag) => tagInfo(tag).slot === down.slot);
      placed.push(...waiting.filter(has).map((cell) => place(cell, across, isDown, down.slot)));
      waiting = waiting.filter((cell) => !has(cell));
    }
  }
  const groups = grouped(placed, (each) => keyOf([each.down, ...each.rest]));
  const isTable = (group) => group.some((each) => keyOf(each.row) !== keyOf(group[0].row));
  const tables = groups.filter(isTable).map(tableOf);
  const isHuge = cells.length > HUGE;
  tables.sort((one, other) => (isHuge ? rarity(one) - rarity(other) : 0) || compareTags(one.tags, other.tags));

  const strays = [...waiting, ...groups.filter((group) => !isTable(group)).flat().map(({ cell }) => cell)];
  const lists = grouped(strays.map((cell) => place(cell, across, () => true, "")), (each) => each.column.length)
    .map((group) => ({ ...tableOf(group), isList: true }));
  // The bare form of a word comes before all else.
  const isFirst = (list) => !isHuge && list.rows.some((row) => !row.length);
  const all = [...lists.filter(isFirst), ...tables, ...lists.filter((list) => !isFirst(list))];
  let short = 0;
  for (let shown = 0; short < all.length && (!isHuge || shown < SHORT); short++) {
    shown += all[short].cells.flat().filter(Boolean).length;
  }
  return { tables: all, short };
}

/** Of the slots that pass a test and vary, the one that most cells have, then that with most values. */
function fullestSlot(cells, fits, mostValues = Infinity) {
  const slots = grouped(cells.flatMap(({ tags }) => tags.map(tagInfo).filter(fits)), ({ slot }) => slot)
    .map((infos) => ({ info: infos[0], cells: infos.length, values: new Set(infos).size }))
    .filter(({ values }) => values <= mostValues && (values > 1 || mostValues < Infinity));
  return slots.sort((one, other) => other.cells - one.cells || other.values - one.values)[0]?.info;
}

/** A tag that comes again, as on a clitic, belongs to the title. */
function place(cell, across, isDown, down) {
  const [column, row, rest] = [[], [], []];
  for (const tag of cell.tags) {
    const info = tagInfo(tag);
    const isAgain = down && row.some((earlier) => tagInfo(earlier).slot === info.slot);
    if (info.slot === across?.slot && !column.length) column.push(tag);
    else (isDown(info) && !isAgain ? row : rest).push(tag);
  }
  return { cell, column, row, rest, down };
}

function tableOf(group) {
  const headings = (side) => grouped(group, (each) => keyOf(each[side])).map(([each]) => each[side]).sort(compareTags);
  const [rows, columns] = [headings("row"), headings("column")];
  const at = new Map(group.map(({ row, column, cell }) => [keyOf([...row, "", ...column]), cell]));
  const cells = rows.map((row) => columns.map((column) => at.get(keyOf([...row, "", ...column]))));
  return { tags: group[0].rest, rows, columns, cells, isList: false };
}

/** A table comes later if it has few persons or cases, and the more marked tags it has, or the later ones. */
function rarity({ tags, rows }) {
  const isUsual = rows.length > 2 && rows.flat().some((tag) => isUsualRow(tagInfo(tag)));
  const costs = tags.map(tagInfo).map(({ isBasic, place }) => (isBasic ? 0.1 : 1 + Math.min(place, 3)));
  // A verb's cases are those of its gerunds, which follow its persons.
  const scale = rows.flat().some((tag) => tagInfo(tag).category === "case") ? 4 : 1;
  return costs.reduce((sum, cost) => sum + scale * cost, isUsual ? 0 : 12);
}
