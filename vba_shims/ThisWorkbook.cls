' Passes on Excel's news of each workbook that opens.
Option Explicit

Private WithEvents excelApp As Application

Private Sub Workbook_Open()
    Set excelApp = Application
End Sub

Private Sub excelApp_WorkbookOpen(ByVal Wb As Workbook)
    On Error Resume Next
    NoteOpened Wb.Name
End Sub

Private Sub excelApp_WorkbookActivate(ByVal Wb As Workbook)
    RepairIfNew Wb
End Sub
