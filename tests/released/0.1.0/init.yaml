# Written by `shalysat init` for SYNTHETIC-1.
# These are first picks from the logs, not an interpretation: check each one, and most of all where a WARNING stands.
# `shalysat calibrate` fits rw and m on a water-bearing interval.
# For results by zone, add the line `tops: tops.csv`: a table with the columns well, zone and top.

curves:
  gr: GR
  sp: SP
  rt: RT
  rxo: RXO
  rhob: RHOB
  nphi: NPHI
  dt: DT
  caliper: CALI

parameters:
  vsh_method: linear            # the default, not found from the logs
  gr_clean: 24.61               # API; P5 of GR: 3,127 samples, 2000 to 2400 m
  gr_shale: 127.8               # API; P95 of GR: 3,127 samples, 2000 to 2400 m
  sp_clean: -51.83              # mV; P10 of SP in the cleanest rock by GR: 626 samples, 2220.2 to 2339.8 m
  sp_shale: 9.555               # mV; median SP of the shaliest fifth by GR: 626 samples, 2000 to 2399.6 m
  rsh: 1.499                    # ohm.m; median of the shaliest by GR: 162 samples, 2003.1 to 2399.5 m
  rho_shale: 2.448              # g/cm3; median of the shaliest by GR: 162 samples, 2003.1 to 2399.5 m
  nphi_shale: 0.3595            # v/v; median of the shaliest by GR: 162 samples, 2003.1 to 2399.5 m
  lithology: sandstone          # the default, not found from the logs
  neutron_scale: sandstone      # header: the description of NPHI
  phit_sand: 0.2812             # v/v; P90 of PHIT in the cleanest rock: 1,047 samples, 2063.9 to 2341.4 m
  rw: 0.04145                   # ohm.m; median of the lowest Rwa in clean, porous rock: 577 samples, 2268.2 to 2347.4 m
    # WARNING: it assumes a water leg in the interval; without one, Sw is too high
  rw_temperature: 84 degC       # the temperature at which `rw` holds; change the two together
  rmf: 0.6                      # header: RMF 0.6 OHMM
  rmf_temperature: 25 degC      # header: MFST 25 DEGC
  bht: 88 degC                  # header: BHT 88 DEGC
  bht_depth: 2400 m             # header: TDL 2400 M
  a: 1                          # the default, not found from the logs
  m: 2                          # the default, not found from the logs
  n: 2                          # the default, not found from the logs
  cutoff_vsh: 0.5               # the default, not found from the logs
  cutoff_porosity: 0.1          # the default, not found from the logs
  cutoff_sw: 0.5                # the default, not found from the logs
