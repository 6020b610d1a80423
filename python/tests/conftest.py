def pytest_addoption(parser):
    parser.addoption("--models", type=int, default=400, help="how many random models to give both solvers")
    parser.addoption("--first", type=int, default=0, help="the seed of the first")
