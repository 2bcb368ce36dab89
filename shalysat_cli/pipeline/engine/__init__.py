"""The machinery of an evaluation: the graph, segments, zones and inputs. It holds no petrophysics."""
