// A database that changes between queries. Its index follows the inserts and deletes.
import { Association, createDatabase, LatLngDistance, MTreeFactory } from 'kdd';

const NAME = new Association('name');
const distance = LatLngDistance();
const cities = await createDatabase([], { updatable: true, indexes: [MTreeFactory({ distance })] });
const add = (name, position) => cities.insert(position, [NAME.of(name)]);
const show = (found) =>
  found.map(({ id, distance }) => `${cities.association(NAME, id)} ${Math.round(distance / 1000)} km`).join(', ');

add('Paris', [48.86, 2.35]);
add('Berlin', [52.52, 13.4]);
add('London', [51.51, -0.13]);
const amsterdam = add('Amsterdam', [52.37, 4.9]);

const brussels = [50.85, 4.35];
console.log(`Nearest to Brussels: ${show(await cities.knn(brussels, 2, { distance }))}`);
cities.delete(amsterdam);
console.log(`Within 400 km, without Amsterdam: ${show(await cities.range(brussels, 400_000, { distance }))}`);
await cities.close();
