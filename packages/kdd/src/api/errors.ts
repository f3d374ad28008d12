export { isKddError, KddError, type ErrorCode, type ErrorDetails, type Place } from '@kdd/core';
export { ParameterError, type ParameterProblem } from '@kdd/parameters';
