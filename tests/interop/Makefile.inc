EXTRA_DIST += %D%/run %D%/support.js %D%/models.test.js %D%/schema.test.js %D%/graphs
EXTRA_DIST += package.json package-lock.json eslint.config.js
