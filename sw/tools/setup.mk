# What each job needs from Debian and PyPI. A rule asks for a group with `| $(NEED)/GROUP`.

NEED := $(BUILD)/installed

PACKAGES_native   := gcc libc6-dev pkg-config libpng-dev zlib1g-dev
PACKAGES_python   := python3 python3-venv ca-certificates
PACKAGES_firmware := gcc-riscv64-unknown-elf picolibc-riscv64-unknown-elf
PACKAGES_font     := xfonts-base libfreetype-dev
PACKAGES_sim      := g++ verilator libsdl2-dev
PACKAGES_test     := libcmocka-dev sigrok-cli xvfb
PACKAGES_host     := libserialport-dev libjpeg-dev libexif-dev
PACKAGES_dist     := git
# simavr's parts, and the libraries of LCDd and lcd4linux without those daemons.
PACKAGES_stock    := libsimavr-dev libdbus-1-3 libftdi1 libgd3 libjpeg62-turbo \
                     libmariadb3 libmpdclient2 libncurses6 libsqlite3-0 libusb-0.1-4 libvncserver1 libx11-6
PACKAGES_fpga     := yosys nextpnr-ice40 fpga-icestorm
PACKAGES_lint     := clang-format clang-tidy shellcheck
PACKAGES_formal   := yosys z3 cvc4 python3
PACKAGES_fuzz     := clang libclang-rt-14-dev llvm-14
PACKAGES_coverage := gcovr

$(NEED)/%: sw/tools/setup.mk
	@sw/tools/need-packages.sh $(PACKAGES_$*)
	@mkdir -p $(@D) && touch $@

VENV := $(BUILD)/venv
PIP  := $(VENV)/bin/pip --quiet --disable-pip-version-check

$(VENV)/pyvenv.cfg: | $(NEED)/python
	@python3 -m venv $(VENV)

$(VENV)/%.installed: sw/tools/requirements-%.txt | $(VENV)/pyvenv.cfg
	@echo "Installing from PyPI into $(VENV):" $$(grep -o '^[a-z][^ ]*' $<)
	@flock $(VENV) $(PIP) install --requirement $<
	@touch $@

PICORV32 := $(BUILD)/picorv32/picorv32.v

$(PICORV32): $(VENV)/cpu.installed
	@install -D -m 644 $(VENV)/lib/*/site-packages/pythondata_cpu_picorv32/verilog/picorv32.v $@
