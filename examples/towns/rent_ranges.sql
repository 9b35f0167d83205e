SELECT town, UNCERTAIN(rent - moe, rent, rent + moe) AS rent FROM rents
