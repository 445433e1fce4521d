"""Gives every check a design with one deliberate fault. `make boards` runs this."""

import csv
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

import check
import layout
import netlist
import pcbnew
import simulate

BUILT = Path(os.environ["KICAD_OUT"])
BACKPACK = Path("boards/backpack/backpack.kicad_pcb")
PINS = Path("constraints/backpack.pcf").read_text()


class Case(unittest.TestCase):
    design = "backpack"

    def setUp(self):
        self.parts = netlist.read(BUILT / self.design / "netlist.net")
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def assert_reports(self, faults, words):
        self.assertIn(words, "\n".join(faults))

    def assert_fails(self, words, *command):
        result = subprocess.run(command, capture_output=True, text=True, check=False)
        self.assertEqual(result.returncode, 1)
        self.assertIn(words, result.stderr)


class Layout(Case):
    def setUp(self):
        super().setUp()
        self.board = layout.load(BACKPACK)
        self.part = self.board.FindFootprintByReference

    def clock_tracks(self):
        return [t for t in self.board.GetTracks() if t.GetNetname().endswith("clk_12mhz")]

    def clock_track(self):
        return max(self.clock_tracks(), key=lambda track: track.GetLength())

    def design_rules(self):
        self.board.BuildConnectivity()
        return check.design_rules(self.board, self.scratch / "drc.txt")

    def test_the_backpack_has_the_original_outline(self):
        corners = [
            edge.GetStart() for edge in self.board.GetDrawings() if edge.IsOnLayer(pcbnew.Edge_Cuts)
        ]
        for axis, size_mm in enumerate((40.64, 18.42)):
            along = [pcbnew.ToMM(corner[axis]) for corner in corners]
            self.assertAlmostEqual(max(along) - min(along), size_mm, places=3)

    def test_an_unrouted_net_fails(self):
        for track in self.clock_tracks():
            self.board.Delete(track)
        self.assert_reports(self.design_rules(), "[unconnected_items]")

    def test_a_track_below_the_factorys_width_fails(self):
        self.clock_track().SetWidth(pcbnew.FromMM(0.14))
        self.assert_reports(self.design_rules(), "[track_width]")

    def test_a_track_too_near_its_neighbours_fails(self):
        self.clock_track().SetWidth(pcbnew.FromMM(1))
        self.assert_reports(self.design_rules(), "[clearance]")

    def test_a_pad_on_another_net_than_drawn_fails(self):
        self.part("J2").FindPadByNumber("7").SetNet(self.board.FindNet("GND"))
        self.assert_reports(check.matches_schematic(self.board, self.parts), "J2 pin 7")

    def test_another_value_or_footprint_than_drawn_fails(self):
        self.parts["R1"].value = "1k"
        self.parts["R2"].footprint = "Resistor_SMD:R_0603_1608Metric"
        faults = list(check.matches_schematic(self.board, self.parts))
        self.assert_reports(faults, "R1 value")
        self.assert_reports(faults, "R2 footprint")

    def test_a_part_on_one_side_only_fails(self):
        self.parts["R99"] = self.parts.pop("R1")
        faults = list(check.matches_schematic(self.board, self.parts))
        self.assert_reports(faults, "R1 is not in the schematic")
        self.assert_reports(faults, "R99 is in the layout 0 times")

    def test_a_capacitor_far_from_its_pin_fails(self):
        self.part("C10").Move(pcbnew.wxPointMM(-8, 0))
        self.assert_reports(check.decoupling(self.board), "U3 pin 5 ")

    def test_a_track_in_the_ground_plane_fails(self):
        self.clock_track().SetLayer(pcbnew.In1_Cu)
        self.assert_reports(check.ground_plane(self.board), "cuts the ground plane")

    def test_a_missing_ground_plane_fails(self):
        self.board.Delete(next(z for z in self.board.Zones() if z.IsOnLayer(pcbnew.In1_Cu)))
        self.assert_reports(check.ground_plane(self.board), "not one ground plane")

    def test_a_part_without_a_number_fails(self):
        del self.parts["U4"].fields["MPN"]
        self.assert_reports(check.part_numbers(self.board, self.parts), "U4")


class PinFile(Case):
    def faults(self, old, new):
        return check.matches_pin_file(self.parts, PINS.replace(old, new))

    def test_a_port_on_another_pin_fails(self):
        self.assert_reports(self.faults("uart_rx 48", "uart_rx 45"), "pin 48 is uart_rx")

    def test_a_port_that_is_commented_out_fails(self):
        self.assert_reports(self.faults("set_io busy", "# set_io busy"), "pin 46 is busy")

    def test_a_spare_port_on_a_wired_pin_fails(self):
        self.assert_reports(self.faults("bias_en 32", "bias_en 47"), "pin 47 has both")

    def test_a_spare_port_on_a_supply_pin_fails(self):
        self.assert_reports(self.faults("bias_en 32", "bias_en 30"), "no I/O pin")

    def test_a_disagreement_fails_the_whole_check(self):
        pins = self.scratch / "wrong.pcf"
        pins.write_text(PINS.replace("stn_d[0]", "stn_d[4]"))
        files = BACKPACK, BUILT / "backpack/netlist.net", pins, self.scratch / "drc.txt"
        self.assert_fails("pin 23 is stn_d0", "python", "boards/tools/check.py", *files)


class Schematic(Case):
    def test_both_boards_have_the_same_parts_on_the_common_sheets(self):
        # KiCad 6 keeps values and footprints in each board's top sheet, where they can drift.
        graphic = netlist.read(BUILT / "graphic/netlist.net")
        for reference, part in self.parts.items():
            if part.sheet:
                twin = graphic[reference]
                self.assertEqual((part.value, part.footprint), (twin.value, twin.footprint))

    def test_an_open_pin_fails_the_electrical_rules(self):
        for folder in ("backpack", "common"):
            shutil.copytree(Path("boards", folder), self.scratch / folder)
        sheet = self.scratch / "common/text.kicad_sch"
        lines = sheet.read_text().splitlines(keepends=True)
        sheet.write_text("".join(line for line in lines if "(no_connect " not in line))
        files = self.scratch / "backpack/backpack.kicad_sch", self.scratch / "erc.txt"
        self.assert_fails("pin_not_connected", "boards/tools/eeschema.sh", "erc", *files)

    def test_files_of_another_design_are_out_of_date(self):
        files = BUILT / "backpack/netlist.net", BUILT / "graphic/netlist.net"
        self.assert_fails("out of date", "boards/tools/current.sh", *files)
        files = "boards/backpack/schematic.pdf", "boards/graphic/schematic.pdf"
        self.assert_fails("out of date", "boards/tools/current.sh", *files)


class Circuit(Case):
    design = "graphic"

    def faults(self, bench):
        return simulate.run(self.parts, Path("boards", bench))[1]

    def test_pull_downs_of_10k_are_too_weak(self):
        for reference in ("R21", "R29", "R36"):
            self.parts[reference].value = "10k"
        self.assert_reports(self.faults("common/text-unconfigured.cir"), "E1")
        faults = self.faults("graphic/stn-unconfigured.cir")
        self.assert_reports(faults, "SHDN")
        self.assert_reports(faults, "DISPOFF")

    def test_3v3_without_its_delay_comes_too_early(self):
        self.parts["C4"].value = "1n"
        self.assert_reports(self.faults("common/power-up.cir"), "earliest 3.3 V")

    def test_a_reversed_i2c_transistor_lets_5v_through(self):
        nets = self.parts["Q2"].nets
        nets["1"], nets["6"] = nets["6"], nets["1"]
        self.assert_reports(self.faults("common/host-levels.cir"), "i2c_scl with the bus")

    def test_a_fast_wiper_makes_v0_overshoot(self):
        self.parts["C30"].value = "1n"
        self.assert_reports(self.faults("graphic/stn-contrast.cir"), "overshoot")

    def test_without_its_clamp_the_5v_rail_reverses_at_switch_off(self):
        del self.parts["D5"]
        self.assert_reports(self.faults("graphic/power-off.cir"), "5 V rail after")

    def test_a_bench_that_cannot_run_fails(self):
        self.parts["U11"].value = "unknown"
        self.assert_reports(self.faults("graphic/bias-range.cir"), "0 of 3 results")


class Export(Case):
    def rows(self, name):
        with (BUILT / self.design / name).open() as file:
            return list(csv.DictReader(file))

    def test_every_listed_part_but_the_headers_is_placed_on_the_board(self):
        listed = {name for row in self.rows("bom.csv") for name in row["Designator"].split(",")}
        placed = self.rows("placement.csv")
        self.assertEqual(listed ^ {row["Designator"] for row in placed}, {"J1", "J2", "J6", "JP1"})
        for row in placed:
            self.assertTrue(0 < float(row["Mid X"]) < 40.64 and 0 < float(row["Mid Y"]) < 18.42)
