import { inputError, plural, quote, sharedFloat64, toDense, type DenseColumn, type VectorColumn } from '@kdd/core';
import { bindWholeRows, onVectors, perColumn } from '../binding.js';
import type { DenseKernel, DistanceFunction } from '../distance-function.js';

/** The mean radius of the earth. */
const RADIUS_METRES = 6_371_009;
const RADIANS_PER_DEGREE = Math.PI / 180;
const ERROR_METRES = 1e-6;

const LATITUDE = /(^|[\W_])lat(itude)?($|[\W_])/i;
const LONGITUDE = /(^|[\W_])(lng|lon|long|longitude)($|[\W_])/i;

/** From the haversine of the angle and of its supplement, so it is accurate for near and for opposite points. */
const greatCircle =
  (lat: number, lng: number): DenseKernel =>
  (x, i, y, j) => {
    const across = Math.sin((Math.abs(x[i + lng] - y[j + lng]) * RADIANS_PER_DEGREE) / 2) ** 2;
    const along = Math.cos((Math.abs(x[i + lng] - y[j + lng]) * RADIANS_PER_DEGREE) / 2) ** 2;
    const shrink = Math.cos(x[i + lat] * RADIANS_PER_DEGREE) * Math.cos(y[j + lat] * RADIANS_PER_DEGREE);
    const near = Math.sin((Math.abs(x[i + lat] - y[j + lat]) * RADIANS_PER_DEGREE) / 2) ** 2 + shrink * across;
    const far = Math.sin(((x[i + lat] + y[j + lat]) * RADIANS_PER_DEGREE) / 2) ** 2 + shrink * along;
    return 2 * RADIUS_METRES * Math.atan2(Math.sqrt(near), Math.sqrt(far));
  };

function checkedCoordinates(column: VectorColumn, lat: number): DenseColumn {
  if (column.dimensions !== 2) {
    throw inputError(
      `A geographic distance needs 2 features, but the data has ${plural(column.dimensions, 'feature')}.`,
      {
        remedy: 'Choose the latitude and the longitude with -columns.features.',
      },
    );
  }
  const swapped = `The two look swapped: for the ${lat === 0 ? 'longitude first, use LngLat' : 'latitude first, use LatLng'}Distance.`;
  const names = column.featureNames;
  if (names && LONGITUDE.test(names[lat]) && LATITUDE.test(names[1 - lat])) {
    throw inputError(`The features are ${quote(names[0])} and ${quote(names[1])}.`, { remedy: swapped });
  }
  const dense = toDense(column);
  for (let id = 0; id < dense.size; id++) {
    const latitude = dense.values[2 * id + lat];
    const longitude = dense.values[2 * id + 1 - lat];
    if (Math.abs(latitude) <= 90 && longitude >= -180 && longitude <= 360) continue;
    throw inputError(`Latitude ${latitude} and longitude ${longitude} are not on earth.`, {
      cause: { id },
      remedy:
        Math.abs(longitude) <= 90 && Math.abs(latitude) <= 360
          ? swapped
          : 'Give degrees: the latitude from -90 to 90, and the longitude from -180 to 360.',
    });
  }
  return dense;
}

function toUnitSphere(column: DenseColumn, lat: number): DenseColumn {
  const values = sharedFloat64(3 * column.size);
  for (let id = 0; id < column.size; id++) {
    const latitude = column.values[2 * id + lat] * RADIANS_PER_DEGREE;
    const longitude = column.values[2 * id + 1 - lat] * RADIANS_PER_DEGREE;
    values[3 * id] = Math.cos(latitude) * Math.cos(longitude);
    values[3 * id + 1] = Math.cos(latitude) * Math.sin(longitude);
    values[3 * id + 2] = Math.sin(latitude);
  }
  return { type: 'dense', size: column.size, dimensions: 3, values };
}

/** `lat` is the position of the latitude: 0 or 1. */
export function latLng(lat: number): DistanceFunction {
  const kernel = greatCircle(lat, 1 - lat);
  const knownCoordinates = perColumn((column: VectorColumn) => checkedCoordinates(column, lat));
  return {
    isMetric: true,
    metric: { of: (metres) => metres, error: ERROR_METRES },
    embedding: {
      embed: (column) => toUnitSphere(column, lat),
      reach: (metres) => 2 * Math.sin(Math.min(metres / RADIUS_METRES, Math.PI) / 2) + 1e-12,
    },
    kernel,
    bind: onVectors((left, right) => {
      const data = knownCoordinates(right);
      return bindWholeRows(kernel, left === right ? data : checkedCoordinates(left, lat), data);
    }),
  };
}
