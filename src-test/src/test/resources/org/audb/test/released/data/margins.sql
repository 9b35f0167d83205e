-- A view of a table with bounds of its own making.
SELECT town, UNCERTAIN(rate - moe, rate, rate + moe) AS rate FROM rates WHERE rate IS NOT NULL;
