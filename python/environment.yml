# What the client, its example notebook and its checks need.
name: gouge
channels:
  - conda-forge
dependencies:
  - python=3.12
  - pip
  - setuptools
  - pandas
  - xarray
  - zarr>=3
  - matplotlib-base
  - ipykernel
  - nbclient
  - pytest
  - ruff=0.16
  - mypy=1.20
  - pandas-stubs
