-- For wrk: one level of a model that stays in the cache.
wrk.method = "POST"
wrk.headers["Content-Type"] = "application/json"
wrk.body = [[{"model": {"source": {"type": "queue", "arrivals": {"rate": 0.8}, "service": {"rate": 1}, "servers": 10,
  "ratePerServer": 1.2}, "outputRate": 1}, "levels": [100]}]]
