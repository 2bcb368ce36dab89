# For sample_data/synthetic.las: the values that the synthetic well was made with.
# Rmf, its temperature and the bottom-hole temperature come from the file's header.
parameters:
  gr_clean: 25
  gr_shale: 125
  sp_clean: -51
  sp_shale: 10

  rsh: 1.5                    # the logs' readings in shale
  rho_shale: 2.45
  nphi_shale: 0.36
  dt_shale: 100

  rw: 0.11
  rw_temperature: 25 degC     # Rw is moved from here to each depth's temperature
  surface_temperature: 12 degC

  a: 1
  m: 1.9
  n: 2
  sw_model: indonesia         # the model behind SW, PAY and the movable hydrocarbon
  qv_shale: 0.4               # meq/mL; gives Waxman-Smits its Qv

  caliper_max: 10             # inches; flags the washout
  exclude: =CALI > 10         # and keeps its false porosity out of net

  area: 640                   # acres
  bo: 1.25
  recovery_factor: 0.35

tops: ../../../sample_data/synthetic_tops.csv
zones:                        # their depths come from the tops
  - name: Gas Sand
    parameters: {porosity_method: neutron_density_gas, fluid: gas, gas_expansion: 190, recovery_factor: 0.7}
  - name: Shaly Sand
    parameters: {cutoff_sw: 0.6}
  - name: Oil Sand
  - name: Water Sand

uncertainty:                  # read by `shalysat uncertainty` only
  m: {normal: [1.9, 0.05]}
  n: {triangular: [1.8, 2.0, 2.3]}
  rw: {uniform: [0.9, 1.1], relative: true}
  gr_shale: {uniform: [118, 132]}
  sw_model: [indonesia, simandoux]
