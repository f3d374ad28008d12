import { serveJobs } from '@kdd/compute';
import { clusteringJobs } from '@kdd/clustering';
import { databaseJobs } from '@kdd/database';
import { indexJobs } from '@kdd/index';

serveJobs([...clusteringJobs, ...databaseJobs, ...indexJobs]);
