-- Each station's mean nitrate level, in mg/l.
SELECT station, COUNT(*) AS samples, AVG(nitrate) AS nitrate
FROM samples
GROUP BY station
