SELECT town, SUM(rate) OVER (ORDER BY town ROWS 1 PRECEDING) AS pair FROM margins
