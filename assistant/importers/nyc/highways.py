"""New York's highways, which have almost no listed boxes to trace them.

Each line is a model's sketch from memory, not a survey nor the city's data. A highway box stands
for a stretch of a mile or more, so a rough line serves; the boxes put on one count as doubtful.
"""

import re
from functools import cache
from typing import NamedTuple

import numpy as np

from assistant.importers.nyc.street_lines import Spots, spot_of

_STEP_METRES = 100
_ROAD = r" ?(?:EX|EXP|EXPY|EXWY|EXPWY|XWAY|EXPRESSWAY|PKWY|PWAY|PKY|PARKWAY)"
# The ways that the log writes each name, and thousandths of a degree from 40°N and 73°W.
_SKETCHES = {
    rf"(?:BELT|SHORE){_ROAD}": "640,1024 640,1034 634,1038 622,1040 612,1036 606,1024 604,1016 "
    "595,999 584,990 583,975 584,960 586,945 585,928 586,913 596,907 607,899 622,897 631,886 "
    "643,875 652,863 662,851 667,840 665,822 666,802 667,785 666,765 665,745 674,733 683,728",
    r"CROSS IS(?:LAND)?(?! BL)": "683,728 697,728 712,729 724,725 735,725 746,730 754,742 762,755 "
    "772,764 782,772 788,783 789,795 787,810 789,822",
    rf"BQE|GOWANUS{_ROAD}": "613,1028 624,1019 634,1017 640,1022 650,1013 660,1002 666,996 "
    "674,999 681,1004 691,1000 700,996 701,987 696,980 698,963 705,959 712,953 718,947 723,938 "
    "728,929 735,920 737,907 743,898 751,898 759,899 768,903",
    rf"PROSPECT{_ROAD}": "667,996 661,988 655,981 647,975",
    rf"LIE|(?:LI|LONG IS(?:LAND)?|MIDTOWN){_ROAD}": "742,953 738,938 735,920 727,904 727,893 "
    "730,880 734,868 738,851 743,837 741,824 738,807 739,791 743,776 749,757 755,742 763,724",
    rf"GCP|GRAND CENTRAL{_ROAD}": "773,921 768,905 766,892 771,878 767,864 758,855 748,849 "
    "738,846 727,838 717,829 716,818 718,803 721,787 724,770 730,758 738,746 748,731 757,714",
    rf"VAN WYCK{_ROAD}": "763,839 753,835 743,836 728,833 716,826 704,816 692,810 675,802 "
    "663,802 650,804",
    rf"WHITESTONE{_ROAD}": "760,848 763,839 772,833 781,825 792,822",
    rf"CLEARVIEW{_ROAD}": "789,789 775,785 760,778 745,772 731,764 722,759",
    rf"J(?:ACKIE)?\.? ?ROBINSON{_ROAD}": "679,897 688,887 697,871 703,858 709,843 717,829",
    r"FDR|HARLEM RIV(?:ER)?(?: DR|/FDR)": "702,1010 708,999 710,989 711,979 719,975 728,972 "
    "735,975 743,972 750,966 759,959 768,950 776,943 783,944 790,938 797,930 804,932 810,936 "
    "820,935 832,935 844,931 857,923",
    r"H(?:ENRY)? HUDSON": "772,993 782,987 797,976 815,962 826,954 836,948 849,944 862,933 "
    "873,926 882,917 892,908 900,904 902,895 913,889",
    r"(?:MAJOR )?DEEGAN": "804,918 809,928 815,930 826,931 836,931 845,926 856,917 865,910 "
    "874,904 883,897 892,887 903,879",
    rf"CROSS (?:BX|BRONX){_ROAD}": "846,927 845,914 845,902 841,890 838,880 835,868 831,855 "
    "829,843 827,833 820,818",
    rf"BRUCKNER{_ROAD}": "803,917 807,906 814,898 821,889 823,878 825,865 827,850 829,838 "
    "837,826 850,827 860,827",
    r"NEW ENG(?:LAND)? (?:THRUWAY|THWY|TWY)": "860,827 869,833 878,834 885,826 886,817",
    rf"(?:BX|BRONX) RIV(?:ER)?{_ROAD}": "820,869 830,870 838,873 847,871 857,872 867,874 "
    "878,871 888,866 900,861",
    rf"HUTCH(?:INSON)?(?: RV| RIV| RIVER)?{_ROAD}": "812,836 822,837 830,838 840,838 851,835 "
    "860,829 868,819 878,815 888,816",
    rf"THROGG?S N(?:EC)?K{_ROAD}": "836,825 828,820 820,814 816,803",
    rf"SIE|(?:SI|STATEN IS(?:LAND)?){_ROAD}": "603,1062 601,1075 607,1088 610,1102 610,1117 "
    "607,1132 608,1148 614,1160 621,1172 627,1183",
    rf"W(?:EST)? SHORE{_ROAD}": "622,1177 608,1180 596,1190 580,1191 566,1198 556,1214 "
    "541,1222 527,1227",
    rf"MLK{_ROAD}": "608,1147 618,1148 626,1146 634,1145",
}


class Mention(NamedTuple):
    start: int
    end: int
    line: Spots
    """A spot every hundred metres, in order."""


def highways_in(location: str) -> list[Mention]:
    """The highways that a location names, in the order written."""
    text = location[:200].upper()
    found = ((re.search(rf"\b(?:{name})\b", text), name) for name in _SKETCHES)
    mentions = [Mention(*match.span(), _line(name)) for match, name in found if match]
    return sorted(mentions, key=lambda mention: mention.start)


@cache
def _line(name: str) -> Spots:
    north, west = np.array([point.split(",") for point in _SKETCHES[name].split()], float).T
    bends = spot_of(40 + north / 1000, -73 - west / 1000)
    along = np.append(0, abs(np.diff(bends)).cumsum())
    return np.asarray(np.interp(np.arange(0, along[-1], _STEP_METRES), along, bends))
