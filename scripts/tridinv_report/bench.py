def add_bench(page, folder):
    pass
